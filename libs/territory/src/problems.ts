export type DataPath = readonly (string | number)[];

export interface TerritoryProblem {
  severity: 'error' | 'warning';
  message: string;
  /** The keys and indexes that lead to the value. `line` and `column` count from 1. */
  path: DataPath;
  line?: number;
  column?: number;
}

export const DRAWING_KEYS = ['path', 'at', 'facing'];

export class ProblemCollector {
  readonly found: TerritoryProblem[] = [];

  constructor(private readonly wasDropped: (path: DataPath, key: string) => boolean = () => false) {}

  /** Skipped if validation dropped one of the keys in `dependsOn`, as it would only be a follow-on error. */
  error(path: DataPath, message: string, dependsOn: readonly string[] = []): void {
    if (!dependsOn.some((key) => this.wasDropped(path, key)))
      this.found.push({ severity: 'error', path, message });
  }

  warning(path: DataPath, message: string): void {
    this.found.push({ severity: 'warning', path, message });
  }

  get hasErrors(): boolean {
    return this.found.some(({ severity }) => severity === 'error');
  }
}

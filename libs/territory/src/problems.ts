export type Path = readonly (string | number)[];

export interface Problem {
  severity: 'error' | 'warning';
  message: string;
  /** Where in the file's structure; `line` and `column` count from 1. */
  path: Path;
  line?: number;
  column?: number;
}

export const DRAWING_KEYS = ['path', 'at', 'facing'];

export class Problems {
  readonly found: Problem[] = [];

  constructor(private readonly hasLost: (path: Path, key: string) => boolean = () => false) {}

  /** An error that rests on certain keys is not reported once one of those is faulty itself: it would only follow from that. */
  error(path: Path, message: string, restsOn: readonly string[] = []): void {
    if (!restsOn.some((key) => this.hasLost(path, key)))
      this.found.push({ severity: 'error', path, message });
  }

  warning(path: Path, message: string): void {
    this.found.push({ severity: 'warning', path, message });
  }

  get hasErrors(): boolean {
    return this.found.some(({ severity }) => severity === 'error');
  }
}

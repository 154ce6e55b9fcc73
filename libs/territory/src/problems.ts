export type Path = readonly (string | number)[];

export interface Problem {
  severity: 'error' | 'warning';
  message: string;
  /** Where in the file's structure; `line` and `column` count from 1. */
  path: Path;
  line?: number;
  column?: number;
}

export class Problems {
  readonly found: Problem[] = [];

  error(path: Path, message: string): void {
    this.found.push({ severity: 'error', path, message });
  }

  warning(path: Path, message: string): void {
    this.found.push({ severity: 'warning', path, message });
  }

  get hasErrors(): boolean {
    return this.found.some(({ severity }) => severity === 'error');
  }
}

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

const folders: string[] = [];
const closers: (() => unknown)[] = [];

afterAll(async () => {
  for (const close of closers.splice(0).reverse()) await close();
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

/** Registers a clean-up for when the test file ends. The last one registered runs first. */
export const atEnd = (close: () => unknown) => void closers.push(close);

/** A temporary folder with mode 700, like a home folder. It is removed when the test file ends. */
export function scratchFolder(): string {
  folders.push(mkdtempSync(join(tmpdir(), 'gwanje-test-')));
  return folders.at(-1)!;
}

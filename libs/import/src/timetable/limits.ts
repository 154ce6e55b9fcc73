import { InputError } from '../text';

const MAX_ROWS = 1_000_000;

export function checkRowLimit(rows: number): void {
  if (rows > MAX_ROWS)
    throw new InputError(`it has more than the limit of ${MAX_ROWS.toLocaleString('en')} rows`);
}

/** Refuses an overlong text before the slow work of parsing it. 100 extra lines are allowed for titles and headers. */
export function checkLineLimit(bytes: Uint8Array): void {
  let lines = -100;
  for (let at = bytes.indexOf(0x0a); at >= 0 && lines <= MAX_ROWS; at = bytes.indexOf(0x0a, at + 1)) lines++;
  checkRowLimit(lines);
}

import { InputError } from '../text';

export const MOST_ROWS = 1_000_000;

export function checkRows(rows: number): void {
  if (rows > MOST_ROWS)
    throw new InputError(`it has more than the limit of ${MOST_ROWS.toLocaleString('en')} rows`);
}

/** Refuses an overlong text before the slow work of reading it. The slack is for titles and headers. */
export function checkLines(bytes: Uint8Array): void {
  let lines = -100;
  for (let at = bytes.indexOf(0x0a); at >= 0 && lines <= MOST_ROWS; at = bytes.indexOf(0x0a, at + 1)) lines++;
  checkRows(lines);
}

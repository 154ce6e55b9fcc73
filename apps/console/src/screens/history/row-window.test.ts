import type { HistoryItem } from '@gwanje/contract';
import { expect, test } from 'vitest';
import { MAX_ROWS, type ReadPage, RowWindow } from './row-window';

const TOTAL = 1_000_000;

const read: ReadPage = async ({ order, cursor, limit }) => {
  const [step, start] = order === 'newest' ? [-1, cursor ?? TOTAL + 1] : [1, cursor ?? 0];
  const left = order === 'newest' ? start - 1 : TOTAL - start;
  const items = Array.from(
    { length: Math.min(limit, left) },
    (_, index) => ({ seq: start + step * (index + 1) }) as HistoryItem,
  );
  return { items, next: left > limit ? `${items.at(-1)!.seq}` : null };
};

/** True if no row is missing or repeated, so that each is at the position that its number gives. */
const isContiguous = ({ state: { rows, first } }: RowWindow, top: number) =>
  rows.length <= MAX_ROWS &&
  rows[0]!.seq === top - first &&
  rows.at(-1)!.seq === top - first - rows.length + 1;

test('a million rows pass through a bounded window, down and up again, each in its place', async () => {
  const window = new RowWindow(read);
  await window.jump();
  let contiguous = true;
  for (; window.state.hasOlder; contiguous &&= isContiguous(window, TOTAL)) await window.older();
  expect(window.state.rows.at(-1)!.seq).toBe(1);
  for (; window.state.hasNewer; contiguous &&= isContiguous(window, TOTAL)) await window.newer();
  expect([contiguous, window.state.first]).toEqual([true, 0]);
});

test('of the jumps made while one is read, only the last is made', async () => {
  const cursors: unknown[] = [];
  const window = new RowWindow((page) => (cursors.push(page.cursor), read(page)));
  await Promise.all([900, 800, 700].map((seq) => window.jump(seq)));
  await window.newer();
  expect(cursors).toEqual([901, 701, 700]);
  expect(isContiguous(window, 700)).toBe(true);
});

test('a failed read keeps the rows, and is not repeated until asked for', async () => {
  let reads = 0;
  const window = new RowWindow((page) => (++reads === 2 ? Promise.reject(new Error('down')) : read(page)));
  await window.jump();
  await window.older();
  await window.older();
  expect([reads, window.state.rows.length, `${window.state.error}`]).toEqual([2, 250, 'Error: down']);
  await window.jump();
  expect(window.state.error).toBeUndefined();
});

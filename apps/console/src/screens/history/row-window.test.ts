import type { HistoryItem } from '@gwanje/contract';
import { expect, test } from 'vitest';
import { MOST_ROWS, type ReadPage, RowWindow } from './row-window';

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

/** With no row missing or doubled, each is at the place that its number gives. */
const isSound = ({ held: { rows, first } }: RowWindow, top: number) =>
  rows.length <= MOST_ROWS &&
  rows[0]!.seq === top - first &&
  rows.at(-1)!.seq === top - first - rows.length + 1;

test('a million rows pass through a bounded window, down and up again, each in its place', async () => {
  const window = new RowWindow(read);
  await window.jump();
  let sound = true;
  for (; window.held.hasOlder; sound &&= isSound(window, TOTAL)) await window.older();
  expect(window.held.rows.at(-1)!.seq).toBe(1);
  for (; window.held.hasNewer; sound &&= isSound(window, TOTAL)) await window.newer();
  expect([sound, window.held.first]).toEqual([true, 0]);
});

test('of the jumps made while one is read, only the last is made', async () => {
  const cursors: unknown[] = [];
  const window = new RowWindow((page) => (cursors.push(page.cursor), read(page)));
  await Promise.all([900, 800, 700].map((seq) => window.jump(seq)));
  await window.newer();
  expect(cursors).toEqual([901, 701, 700]);
  expect(isSound(window, 700)).toBe(true);
});

test('a failed read keeps the rows, and is not repeated until asked for', async () => {
  let reads = 0;
  const window = new RowWindow((page) => (++reads === 2 ? Promise.reject(new Error('down')) : read(page)));
  await window.jump();
  await window.older();
  await window.older();
  expect([reads, window.held.rows.length, `${window.held.error}`]).toEqual([2, 250, 'Error: down']);
  await window.jump();
  expect(window.held.error).toBeUndefined();
});

import { expect, test } from 'vitest';
import { ReadingStore } from './reading-store';
import { trackReads } from './track-reads';

function station() {
  const readings = new ReadingStore();
  readings.setStatus({ code: 'YSU', live: true, cause: null, since: 0, lines: {} });
  const apply = (fact: object) => readings.apply({ seq: 1, at: 0, station: 'YSU', ...fact } as any);
  const show = (id: number, raw: number) => apply({ type: 'indication', id, raw });
  show(1, 3);
  return { read: trackReads(() => readings.of('YSU')), readings, apply, show };
}

test('a reader hears of the elements that it has looked at, and of no others', () => {
  const { read, show } = station();
  const first = read();
  expect(first.raw(1)).toBe(3);
  show(2, 7);
  expect(read()).toBe(first);

  expect(first.raw(2)).toBe(7);
  show(2, 8);
  expect(read()).not.toBe(first);
  expect(read().raw(2)).toBe(8);
});

test('a look between a change and its notice does not hide the change', () => {
  const { read, show } = station();
  const first = read();
  first.raw(1);
  show(1, 2);
  first.raw(1);
  expect(read()).not.toBe(first);
});

test.each([
  { type: 'link', live: false, cause: 'noReply' },
  { type: 'line', line: 'main', state: 'down' },
  { type: 'ldts', raw: 1 },
  { type: 'stationTrains', trains: [] },
])('every reader hears of a fact of type $type', (fact) => {
  const { read, apply } = station();
  const first = read();
  apply(fact);
  expect(read()).not.toBe(first);
});

test('a lost connection reaches every reader', () => {
  const { read, readings } = station();
  read();
  readings.forgetAll(5);
  expect([read().status.live, read().raw(1)]).toEqual([false, null]);
});

import { type Fact, formatTime } from '@gwanje/contract';
import { describe, expect, test } from 'vitest';
import { change, changes, createTestStore, T0 } from '../testing/journal';
import { StateAtSeq } from './state-at-seq';

const HOUR = 3_600_000;
const seqs = (facts: Fact[]) => facts.map(({ seq }) => seq);

test('each filter narrows, and pictures come only when asked for', async () => {
  const { write, stored } = await createTestStore();
  const alarm = { station: 'YSU', element: '21', kind: 'switch', elementId: 2, priority: 'critical' };
  await write([
    change(1),
    change(2, T0 + 2, { station: 'SWN' }),
    change(3, T0 + 3, { element: "2T' OR '1'='1" }),
    { seq: 4, at: T0 + 4, type: 'alarm', event: 'acknowledged', user: 'kim', alarm } as Fact,
    { seq: 5, at: T0 + 5, type: 'picture', station: 'YSU', picture: [], ldts: null, lines: {} },
    { seq: 6, at: T0 + 6, type: 'login', user: 'kim', outcome: 'in', address: '' },
  ]);
  const found = async (query: object) => seqs(await stored(query));
  expect(await found({})).toEqual([1, 2, 3, 4, 6]);
  expect(await found({ station: 'YSU' })).toEqual([1, 3, 4]);
  expect(await found({ element: "2T' OR '1'='1" })).toEqual([3]);
  expect(await found({ kind: 'switch' })).toEqual([4]);
  expect(await found({ type: ['picture', 'login'] })).toEqual([5, 6]);
  expect(await found({ user: 'kim' })).toEqual([4, 6]);
  expect(await found({ priority: 'critical' })).toEqual([4]);
  expect(await found({ from: T0 + 2, to: T0 + 3 })).toEqual([2, 3]);
  expect(await found({ from: T0 + 7 })).toEqual([]);
  expect(await found({ to: T0 - HOUR })).toEqual([]);
});

test('reading everything gives each fact once, with a fraction that rises to 1', async () => {
  const { write, reader } = await createTestStore();
  await write(changes(1, 2500));
  const steps = [];
  for await (const step of reader.all({})) steps.push(step);
  expect(steps.flatMap(({ facts }) => facts)).toEqual(changes(1, 2500));
  expect(steps.map(({ fraction }) => fraction)).toEqual([0.4, 0.8, 1]);
});

describe('a clock that changes', () => {
  test('the hour that daylight saving repeats is two hours, each with its own offset', async () => {
    const { write, stored } = await createTestStore();
    const change0200 = Date.parse('2026-10-25T01:00:00Z');
    await write([-HOUR / 2, -1, 0, HOUR / 2].map((offset, index) => change(index + 1, change0200 + offset)));
    expect((await stored({ limit: 1 })).map(({ at }) => formatTime(at, 'Europe/Paris'))).toEqual([
      '2026-10-25T02:30:00.000+02:00',
      '2026-10-25T02:59:59.999+02:00',
      '2026-10-25T02:00:00.000+01:00',
      '2026-10-25T02:30:00.000+01:00',
    ]);
  });

  test('a clock that steps back over midnight loses, doubles and reorders nothing', async () => {
    const { database, write, stored } = await createTestStore();
    const midnight = Date.parse('2026-03-02T00:00:00Z');
    const minutes = [-20, -10, 5, 10, -15, -5, 7, 20];
    await write(minutes.map((minute, index) => change(index + 1, midnight + minute * 60_000)));
    const at = (minute: number) => midnight + minute * 60_000;
    expect(seqs(await stored({ limit: 3 }))).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
    expect(seqs(await stored({ from: at(-12), to: at(8), limit: 1 }))).toEqual([2, 3, 6, 7]);
    const found = await Promise.all(
      [-21, -18, -12, 6, 12, 20].map((minute) => StateAtSeq.at(database, at(minute))),
    );
    expect(found.map(({ seq }) => seq)).toEqual([0, 1, 5, 6, 7, 8]);
  });
});

test('pages of any size run over many days and types in order, both ways, and any text is kept', async () => {
  const { write, reader } = await createTestStore();
  const awkward = 'tab\t line\r\n \\N \\. 역';
  const facts = Array.from({ length: 40 }, (_, index): Fact => {
    const seq = index + 1;
    const at = T0 + index * 5 * HOUR;
    if (seq % 3 > 0) return change(seq, at, { element: awkward });
    return { seq, at, type: 'login', user: awkward, outcome: 'in', address: awkward };
  });
  await write(facts);
  for (const [order, limit] of [
    ['oldest', 3],
    ['newest', 7],
    ['newest', 100],
  ] as const) {
    const found: Fact[] = [];
    for (let cursor: string | undefined | null; cursor !== null;) {
      const page = await reader.page({ type: ['login', 'indication'], order, limit, cursor });
      found.push(...page.facts);
      cursor = page.next;
    }
    expect(found).toEqual(order === 'oldest' ? facts : facts.toReversed());
  }
});

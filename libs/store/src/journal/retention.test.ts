import type { Fact } from '@gwanje/contract';
import { expect, test } from 'vitest';
import { sql } from '../../../../testing/database';
import { StateAtSeq } from '../reading/state-at-seq';
import { createTestStore } from '../testing/journal';
import { DAY_MS } from './partitions';
import { dropOldHistory } from './retention';

const MARCH = Date.parse('2026-03-01T00:00:00Z');

/** A store with ten days of history, each starting with the checkpoints that the centre records. */
async function tenDays() {
  const store = await createTestStore();
  const facts = Array.from({ length: 10 }, (_, day) => [
    { at: MARCH + day * DAY_MS, type: 'ledger', territory: 1, entries: {} },
    {
      at: MARCH + day * DAY_MS,
      type: 'picture',
      station: 'YSU',
      picture: [[0, `0${day}`]],
      ldts: null,
      lines: {},
    },
  ]);
  await store.write(facts.flat().map((fact, index) => ({ ...fact, seq: index + 1 }) as Fact));
  const partitions = async () =>
    (
      await sql(
        store.url,
        `SELECT inhrelid::regclass::text AS name FROM pg_inherits WHERE inhparent = 'journal'::regclass ORDER BY 1`,
      )
    ).map(({ name }) => name);
  return { ...store, partitions };
}

test('whole days go, what is left replays, and what went is unknown', async () => {
  const { database, partitions } = await tenDays();
  const now = MARCH + 9.5 * DAY_MS;
  expect(await dropOldHistory(database, 2, now)).toBe(MARCH + 7 * DAY_MS);
  expect(await partitions()).toEqual(['journal_20260308', 'journal_20260309', 'journal_20260310']);
  expect(await dropOldHistory(database, 2, now)).toBeUndefined();
  const rawOn = async (day: number) =>
    (await (await StateAtSeq.at(database, MARCH + day * DAY_MS)).stations(['YSU'])).get('YSU')?.raw(0);
  expect([await rawOn(6.9), await rawOn(7.1)]).toEqual([null, 7]);
});

test('a clock that is years ahead does not empty the history', async () => {
  const { database, partitions } = await tenDays();
  await dropOldHistory(database, 9, MARCH + 3650 * DAY_MS);
  expect(await partitions()).toHaveLength(9);
});

import type { Fact, HistoryQuery } from '@gwanje/contract';
import { emptyDatabase } from '../../../../testing/database';
import { Relay } from '../../../../testing/relay';
import { atEnd, scratchFolder } from '../../../../testing/scratch';
import { openDatabase } from '../database';
import { Journal, type JournalOptions } from '../journal/journal';
import { HistoryReader } from '../reading/history-reader';

export const T0 = Date.parse('2026-03-02T08:00:00Z');

export const change = (seq: number, at = T0 + seq, more: object = {}): Fact => ({
  seq,
  at,
  type: 'indication',
  station: 'YSU',
  id: 6,
  kind: 'track',
  element: '1T',
  raw: 2 + (seq % 2),
  previous: 3 - (seq % 2),
  ...more,
});

export const changes = (first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, index) => change(first + index));

/** A migrated database, and journals that reach it through a relay. */
export async function createTestStore() {
  const url = await emptyDatabase();
  const database = await openDatabase(url);
  atEnd(() => database.destroy());
  const relay = await Relay.to(url);
  const folder = scratchFolder();
  const reader = new HistoryReader(database);

  async function open(options: Partial<JournalOptions> = {}) {
    const journal = await Journal.open({ databaseUrl: relay.url, folder, ...options });
    atEnd(() => journal.close());
    return journal;
  }

  /** The stored facts, oldest first, read page by page. */
  async function stored(query: Partial<HistoryQuery> = {}) {
    const facts: Fact[] = [];
    for (let cursor: string | undefined | null; cursor !== null;) {
      const page = await reader.page({ limit: 1000, ...query, cursor });
      facts.push(...page.facts);
      cursor = page.next;
    }
    return facts.reverse();
  }

  async function write(facts: Fact[]) {
    const journal = await Journal.open({ databaseUrl: url, folder });
    journal.append(facts);
    while (!(await journal.caughtUp()));
    await journal.close();
  }

  return { url, database, relay, folder, reader, open, stored, write };
}

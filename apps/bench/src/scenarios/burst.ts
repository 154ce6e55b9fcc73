import type pg from 'pg';
import { nowMs, type ResultRow, timed, waitFor } from '../measure';
import { codeOf } from '../station-model';
import type { BenchSettings } from '../settings';
import { startWithLoad } from '../subjects/gwanje';
import { Trial } from '../trial';

const RAW_BATCH = 1000;

/** All stations make their share of the changes at one instant. Timing ends when PostgreSQL has stored the last. */
export async function* burst(settings: BenchSettings): AsyncGenerator<ResultRow> {
  const { stations, consoles, warmUpSeconds, burst: changes } = settings;
  const { load, gwanje } = await startWithLoad(stations);
  const trial = await Trial.open(load, gwanje, consoles);
  await trial.run(warmUpSeconds);
  await gwanje.waitUntilStored();

  const startMs = nowMs();
  await load.request('burst', changes);
  const unseen = await trial.unseen();
  const seenMs = nowMs() - startMs;
  await gwanje.waitUntilStored();
  const storedMs = nowMs() - startMs;
  const unstored = await gwanje.countUnstored();
  const rateOf = (ms: number): ResultRow => ({ seconds: ms / 1000, perSecond: (changes * 1000) / ms });
  yield { way: 'from the stations to the consoles', ...rateOf(seenMs), unseen };
  yield { way: 'from the stations to PostgreSQL', ...rateOf(storedMs), unstored };

  const client = await gwanje.connect();
  const vacuums = 'SELECT FROM pg_stat_progress_vacuum';
  await waitFor('autovacuum', async () => (await client.query(vacuums)).rowCount === 0);
  for (const indexes of ['INCLUDING', 'EXCLUDING']) {
    await client.query(`DROP TABLE IF EXISTS raw; CREATE TABLE raw (LIKE journal ${indexes} INDEXES)`);
    const ms = await timed(() => insertRaw(client, changes, stations));
    yield { way: `raw inserts, ${indexes.toLowerCase()} the journal's indexes`, ...rateOf(ms) };
  }
  await client.end();
}

async function insertRaw(client: pg.Client, count: number, stations: number): Promise<void> {
  for (let first = 0; first < count; first += RAW_BATCH) {
    const seqs = Array.from({ length: RAW_BATCH }, (_, index) => first + index);
    const ids = seqs.map((seq) => seq % 100);
    const at = new Date().toISOString();
    await client.query(
      `INSERT INTO raw (seq, at, station, element_id, element, raw, previous, type, kind)
       SELECT *, 2, 3, 'indication', 'track' FROM unnest($1::bigint[], $2::timestamptz[], $3::text[], $4::int[], $5::text[])`,
      [
        seqs,
        seqs.map(() => at),
        seqs.map((seq) => codeOf(Math.floor(seq / 100) % stations)),
        ids,
        ids.map((id) => `${id}T`),
      ],
    );
  }
}

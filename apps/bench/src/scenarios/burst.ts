import type pg from 'pg';
import { Field } from '../field/field';
import { nowMs, type Row, timed, until } from '../measure';
import { codeOf, Plan } from '../railway';
import { CHANGES_PER_STATION_SECOND, ELEMENTS, type Settings } from '../settings';
import { Gwanje } from '../subjects/gwanje';
import { Trial } from '../trial';

const RAW_BATCH = 1000;

/** Every station has its share of the changes at one instant. The time runs until PostgreSQL has the last. */
export async function* burst({
  stations,
  consoles,
  warmUpSeconds,
  burst: changes,
}: Settings): AsyncGenerator<Row> {
  const field = await Field.start(stations, new Plan(ELEMENTS));
  const gwanje = await new Gwanje(field).start();
  const trial = await Trial.open(field, gwanje, consoles);
  await trial.run(stations * CHANGES_PER_STATION_SECOND, warmUpSeconds);
  await gwanje.stored();

  const startMs = nowMs();
  await field.ask('burst', changes);
  const unseen = await trial.unseen();
  const seenMs = nowMs() - startMs;
  await gwanje.stored();
  const storedMs = nowMs() - startMs;
  const unstored = (await field.ask('made')) - (await gwanje.changesStored());
  const rateOf = (ms: number): Row => ({ seconds: ms / 1000, perSecond: (changes * 1000) / ms });
  yield { way: 'from the stations to the consoles', ...rateOf(seenMs), unseen };
  yield { way: 'from the stations to PostgreSQL', ...rateOf(storedMs), unstored };

  const client = await gwanje.connect();
  await until(
    'autovacuum',
    async () => (await client.query(`SELECT FROM pg_stat_progress_vacuum`)).rowCount === 0,
  );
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

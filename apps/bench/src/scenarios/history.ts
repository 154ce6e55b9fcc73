import { Field } from '../field/field';
import { percentile, type Row, timed } from '../measure';
import { Past } from '../past';
import { codeOf, Plan } from '../railway';
import { CHANGES_PER_STATION_SECOND, ELEMENTS, type Settings } from '../settings';
import { Gwanje } from '../subjects/gwanje';
import { Trial } from '../trial';

/** The first page of each filter, and replay's seeks. Each has one of the stations, elements and times put in. */
const QUERIES = [
  '/history?',
  '/history?station=STATION',
  '/history?element=TRACK',
  '/history?element=P0',
  '/history?element=nothing',
  '/history?station=STATION&element=TRACK',
  '/history?kind=switch',
  '/history?kind=crossing',
  '/history?station=STATION&kind=switch',
  '/history?element=TRACK&kind=switch',
  '/history?kind=track&type=command',
  '/history?type=indication',
  '/history?type=command',
  '/history?type=alarm&type=command&type=login',
  '/history?station=STATION&type=command',
  '/history?station=STATION&type=alarm&type=command',
  '/history?element=TRACK&type=command',
  '/history?user=admin',
  '/history?user=admin&station=STATION',
  '/history?train=X0005',
  '/history?user=admin&type=indication',
  '/history?priority=critical',
  '/history?to=TIME',
  '/history?from=TIME&order=oldest',
  '/history?station=STATION&to=TIME',
  '/history?station=STATION&element=TRACK&from=TIME',
  '/stations/STATION?at=TIME',
  '/replay/snapshot?at=TIME&station=STATION',
];

export async function* history({ stations, historyRows, seconds }: Settings): AsyncGenerator<Row> {
  const field = await Field.start(stations, new Plan(ELEMENTS));
  const gwanje = await new Gwanje(field).start();
  const trial = await Trial.open(field, gwanje, 1);
  await field.ask('fail');
  // Long enough for every station to have recorded a second picture.
  await trial.run(stations * CHANGES_PER_STATION_SECOND, seconds * 4);
  await gwanje.stored();
  const client = await gwanje.connect();
  const past = await Past.of(client);

  for (const rows of historyRows) {
    await past.growTo(rows);
    const { table, indexes } = await past.bytesPerRow();
    yield { rows: past.rows, tableBytesPerRow: table, indexBytesPerRow: indexes };
    for (const query of QUERIES) {
      const times: number[] = [];
      for (let n = 1; n <= Math.max(2, seconds); n++) {
        const at =
          (past.starts[(n * 37) % past.starts.length] ?? 0) + past.runMs * (0.2 + ((n * 0.618) % 0.8));
        const path = query
          .replace('STATION', codeOf((n * 7919) % stations))
          .replace('TRACK', `${(n * 31) % field.plan.tracks}T`)
          .replace('TIME', new Date(at).toISOString());
        times.push(await timed(() => gwanje.call(path)));
      }
      yield { rows: past.rows, query, p95Ms: percentile(times, 95) };
    }
  }
  await client.end();
}

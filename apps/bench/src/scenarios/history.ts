import { percentile, type ResultRow, timed } from '../measure';
import { SyntheticHistory } from '../synthetic-history';
import { codeOf } from '../station-model';
import type { BenchSettings } from '../settings';
import { startWithLoad } from '../subjects/gwanje';
import { Trial } from '../trial';

/** The first page of each filter, and replay's seeks. STATION, TRACK and TIME are replaced for each request. */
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

export async function* history({ stations, historyRows, seconds }: BenchSettings): AsyncGenerator<ResultRow> {
  const { load, gwanje } = await startWithLoad(stations);
  const trial = await Trial.open(load, gwanje, 1);
  await load.request('fail');
  // Long enough for every station to have recorded a second picture.
  await trial.run(seconds * 4);
  await gwanje.waitUntilStored();
  const client = await gwanje.connect();
  const synthetic = await SyntheticHistory.of(client);

  for (const rows of historyRows) {
    await synthetic.growTo(rows);
    const { table, indexes } = await synthetic.bytesPerRow();
    yield { rows: synthetic.rows, tableBytesPerRow: table, indexBytesPerRow: indexes };
    for (const query of QUERIES) {
      const times: number[] = [];
      for (let n = 1; n <= Math.max(2, seconds); n++) {
        const at =
          (synthetic.starts[(n * 37) % synthetic.starts.length] ?? 0) +
          synthetic.runMs * (0.2 + ((n * 0.618) % 0.8));
        const path = query
          .replace('STATION', codeOf((n * 7919) % stations))
          .replace('TRACK', `${(n * 31) % load.model.tracks}T`)
          .replace('TIME', new Date(at).toISOString());
        times.push(await timed(() => gwanje.call(path)));
      }
      yield { rows: synthetic.rows, query, p95Ms: percentile(times, 95) };
    }
  }
  await client.end();
}

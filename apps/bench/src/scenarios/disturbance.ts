import { once } from 'node:events';
import { LoadGenerator } from '../load/load-generator';
import { type ResultRow, becomesTrue } from '../measure';
import { StationModel } from '../station-model';
import { CHANGES_PER_STATION_SECOND, ELEMENTS, type BenchSettings } from '../settings';
import { watchFeed } from '../subjects/feed';
import { Gwanje } from '../subjects/gwanje';
import { Trial } from '../trial';

/**
 * The usual load: alone, then with a console that watches all stations but stops reading, then with history exports.
 */
export async function* disturbance({
  stations,
  consoles,
  warmUpSeconds,
  seconds,
}: BenchSettings): AsyncGenerator<ResultRow> {
  const generator = await LoadGenerator.start(stations, new StationModel(ELEMENTS));
  const gwanje = await new Gwanje(generator).start();
  const trial = await Trial.open(generator, gwanje, consoles);
  const run = async (length = seconds): Promise<ResultRow> => {
    const { unseen, pollP99Ms, replyP99Ms, commandP99Ms } = await trial.run(
      stations * CHANGES_PER_STATION_SECOND,
      length,
    );
    return { unseen, pollP99Ms, replyP99Ms, commandP99Ms };
  };
  await run(warmUpSeconds);
  yield { beside: 'nothing', ...(await run()) };

  const watchAll = async (socket = gwanje.socket()): Promise<typeof socket> => {
    await watchFeed(socket, generator.model, [...generator.ports.keys()], () => undefined);
    return socket;
  };
  const stalled = await watchAll();
  stalled.pause();
  const figures = await run(seconds * 1.2);
  stalled.resume();
  const cutOff = await becomesTrue(seconds * 100, () => stalled.readyState === stalled.CLOSED);
  for (const socket of [stalled, await watchAll()])
    if (socket.readyState !== socket.CLOSED) await once((socket.terminate(), socket), 'close');
  yield { beside: 'a console that stops reading', ...figures, cutOff };

  for (const format of ['csv', 'xlsx']) {
    const stopExports = new AbortController();
    const exporting = keepExporting(gwanje, format, stopExports.signal);
    const figures = await run();
    stopExports.abort();
    yield { beside: `exports as ${format}`, ...figures, exportedMb: (await exporting) / 1e6 };
  }
}

async function keepExporting(gwanje: Gwanje, format: string, signal: AbortSignal): Promise<number> {
  let bytes = 0;
  try {
    while (!signal.aborted) {
      const { body } = await gwanje.request(`/history/export?format=${format}`, undefined, signal);
      for await (const chunk of body ?? []) bytes += (chunk as Uint8Array).length;
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  }
  return bytes;
}

import { once } from 'node:events';
import { type ResultRow, becomesTrue } from '../measure';
import type { BenchSettings } from '../settings';
import { watchFeed } from '../subjects/feed';
import { type GwanjeSubject, startWithLoad } from '../subjects/gwanje';
import { Trial } from '../trial';

/** The usual load: alone, then beside a console of all stations that stops reading, then beside history exports. */
export async function* disturbance(settings: BenchSettings): AsyncGenerator<ResultRow> {
  const { stations, consoles, warmUpSeconds, seconds } = settings;
  const { load, gwanje } = await startWithLoad(stations);
  const trial = await Trial.open(load, gwanje, consoles);
  const run = async (length = seconds): Promise<ResultRow> => {
    const { unseen, pollP99Ms, replyP99Ms, commandP99Ms } = await trial.run(length);
    return { unseen, pollP99Ms, replyP99Ms, commandP99Ms };
  };
  await run(warmUpSeconds);
  yield { beside: 'nothing', ...(await run()) };

  const watchAll = async (socket = gwanje.socket()): Promise<typeof socket> => {
    await watchFeed(socket, load.model, [...load.ports.keys()], () => undefined);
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

async function keepExporting(gwanje: GwanjeSubject, format: string, signal: AbortSignal): Promise<number> {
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

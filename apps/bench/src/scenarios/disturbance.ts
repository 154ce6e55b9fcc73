import { once } from 'node:events';
import { Field } from '../field/field';
import { type Row, within } from '../measure';
import { Plan } from '../railway';
import { CHANGES_PER_STATION_SECOND, ELEMENTS, type Settings } from '../settings';
import { watchFeed } from '../subjects/feed';
import { Gwanje } from '../subjects/gwanje';
import { Trial } from '../trial';

/** The usual load: alone, beside a console of every station that stops reading, and beside exports of all history. */
export async function* disturbance({
  stations,
  consoles,
  warmUpSeconds,
  seconds,
}: Settings): AsyncGenerator<Row> {
  const field = await Field.start(stations, new Plan(ELEMENTS));
  const gwanje = await new Gwanje(field).start();
  const trial = await Trial.open(field, gwanje, consoles);
  const run = async (length = seconds): Promise<Row> => {
    const { unseen, pollP99Ms, replyP99Ms, commandP99Ms } = await trial.run(
      stations * CHANGES_PER_STATION_SECOND,
      length,
    );
    return { unseen, pollP99Ms, replyP99Ms, commandP99Ms };
  };
  await run(warmUpSeconds);
  yield { beside: 'nothing', ...(await run()) };

  const watchAll = async (socket = gwanje.socket()): Promise<typeof socket> => {
    await watchFeed(socket, field.plan, [...field.ports.keys()], () => undefined);
    return socket;
  };
  const stalled = await watchAll();
  stalled.pause();
  const figures = await run(seconds * 1.2);
  stalled.resume();
  const cutOff = await within(seconds * 100, () => stalled.readyState === stalled.CLOSED);
  for (const socket of [stalled, await watchAll()])
    if (socket.readyState !== socket.CLOSED) await once((socket.terminate(), socket), 'close');
  yield { beside: 'a console that stops reading', ...figures, cutOff };

  for (const format of ['csv', 'xlsx']) {
    const enough = new AbortController();
    const exporting = keepExporting(gwanje, format, enough.signal);
    const figures = await run();
    enough.abort();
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

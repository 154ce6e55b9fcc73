import { once } from 'node:events';
import type { ServerMessage } from '@gwanje/contract';
import { WebSocket } from 'ws';
import { codeOf, indexOf, type StationModel } from '../station-model';
import type { OnChange } from './subject';

/**
 * Acts as a console on Gwanje's feed or the floor's. A change counts only if it is the next one that its station made.
 */
export async function watchFeed(
  socket: WebSocket,
  model: StationModel,
  stations: number[],
  onChange: OnChange,
): Promise<void> {
  const counts = new Map<string, number>();
  await once(socket, 'open');
  socket.on('error', () => undefined);
  socket.on('message', (text: Buffer) => {
    const message = JSON.parse(text.toString()) as ServerMessage;
    if (message.event === 'snapshot') socket.emit('snapshot');
    if (message.event !== 'facts') return;
    for (const fact of message.data.facts) {
      if (fact.type !== 'indication') continue;
      const count = counts.get(fact.station) ?? 0;
      if (model.change(count) !== fact.id * 256 + fact.raw) continue;
      counts.set(fact.station, count + 1);
      onChange(indexOf(fact.station), count);
    }
  });
  socket.send(JSON.stringify({ event: 'watch', data: { stations: stations.map(codeOf) } }));
  await once(socket, 'snapshot', { signal: AbortSignal.timeout(60_000) });
}

export async function isListening(url: string): Promise<boolean> {
  const socket = new WebSocket(url);
  await once(socket, 'open');
  socket.close();
  return true;
}

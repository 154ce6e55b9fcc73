// The load generator's process. It simulates every station, each on its own loopback port.
import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { nowMs } from '../measure';
import { StationModel } from '../station-model';
import { emptyLog, type LoadStation, ModbusStation, StandardStation, type StationLog } from './load-station';

const STEP_MS = 5;
/** Long enough for a link to give up, after one send and three retransmissions. */
const SILENCE_MS = 6000;

const stations: LoadStation[] = [];
const sockets = new Map<LoadStation, Socket>();

/** Lehmer's generator, so that every run has the same load. */
let seed = 1;
const pick = (): LoadStation | undefined => stations[(seed = (seed * 48_271) % 0x7fffffff) % stations.length];

const requests = {
  async listen(count: number, size: number, protocol: 'standard' | 'modbus'): Promise<number[]> {
    const ports: number[] = [];
    while (ports.length < count) {
      const station = new (protocol === 'modbus' ? ModbusStation : StandardStation)(new StationModel(size));
      const server = createServer({ noDelay: true }, (socket) => {
        socket.on('error', () => undefined);
        sockets.set(station, socket);
        station.serve(socket);
      });
      await once(server.listen(0, '127.0.0.1'), 'listening');
      stations.push(station);
      ports.push((server.address() as AddressInfo).port);
    }
    return ports;
  },

  /** Makes changes at stations picked at random, at an even rate. */
  async run(perSecond: number, seconds: number): Promise<void> {
    const startMs = nowMs();
    for (let made = 0; made < perSecond * seconds; await sleep(STEP_MS)) {
      const atMs = nowMs();
      for (const due = perSecond * Math.min(seconds, (atMs - startMs) / 1000); made < due; made++)
        pick()?.change(atMs);
    }
  },

  burst(changes: number): void {
    const atMs = nowMs();
    for (let made = 0; made < changes; made++) stations[made % stations.length]?.change(atMs);
  },

  /** One station drops its connection, and another falls silent for a while. */
  fail(): void {
    const dropped = pick();
    const silent = pick();
    if (dropped) sockets.get(dropped)?.destroy();
    if (silent) silent.silentUntilMs = nowMs() + SILENCE_MS;
  },

  made: (): number => stations.reduce((sum, { count }) => sum + count, 0),

  /** Returns the stations' logs, and empties them. */
  takeLogs: (): StationLog[] =>
    stations.map((station) => {
      const { log } = station;
      station.log = emptyLog();
      return log;
    }),
};

export type LoadRequests = typeof requests;

process.on('message', ({ n, name, args }: { n: number; name: keyof LoadRequests; args: never[] }) => {
  const handlers: Record<keyof LoadRequests, (...args: never[]) => unknown> = requests;
  void Promise.resolve(handlers[name](...args)).then((answer) => process.send?.({ n, answer }));
});
process.on('disconnect', () => process.exit());

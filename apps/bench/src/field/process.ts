// The load: every station, in a process of its own, each on a loopback port.
import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { nowMs } from '../measure';
import { Plan } from '../railway';
import { emptyLog, type LoadStation, ModbusStation, StandardStation, type StationLog } from './station';

const STEP_MS = 5;
/** Longer than a link's four sends. */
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
      const station = new (protocol === 'modbus' ? ModbusStation : StandardStation)(new Plan(size));
      const server = createServer({ noDelay: true }, (socket) => {
        sockets.set(
          station,
          socket.on('error', () => undefined),
        );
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
    const [dropped, silent] = [pick(), pick()];
    if (dropped) sockets.get(dropped)?.destroy();
    if (silent) silent.silentUntilMs = nowMs() + SILENCE_MS;
  },

  made: (): number => stations.reduce((sum, { count }) => sum + count, 0),

  /** Each log starts again from empty. */
  takeLogs: (): StationLog[] =>
    stations.map((station) => [station.log, (station.log = emptyLog())][0] as StationLog),
};

export type Requests = typeof requests;

process.on('message', ({ n, name, args }: { n: number; name: keyof Requests; args: never[] }) => {
  const answers: Record<keyof Requests, (...args: never[]) => unknown> = requests;
  void Promise.resolve(answers[name](...args)).then((answer) => process.send?.({ n, answer }));
});
process.on('disconnect', () => process.exit());

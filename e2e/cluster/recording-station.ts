import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { ByteStation } from '../../testing/byte-station';
import { atEnd } from '../../testing/scratch';

const COUNTERS = 8;
export const SWITCHES = 4;
export const ID = { marker: 1, track: 2 + SWITCHES, firstHeater: 3 + SWITCHES };

/**
 * A station that accepts any number of masters at once, and records when each one sent. Its heaters show counters, so
 * that every change is distinct.
 */
export class RecordingStation {
  readonly station = new ByteStation([
    0x04,
    ...Array(1 + SWITCHES).fill(0x01),
    0x03,
    ...Array(COUNTERS).fill(0),
  ]);
  /** The first and last time at which each connection sent bytes. */
  readonly sessions: { from: number; to: number }[] = [];
  readonly changes: { element: string; raw: number; at: number }[] = [];

  constructor(readonly code: string) {
    this.station.onControl = (_, id) =>
      id !== ID.marker && this.station.show(id, this.station.states[id]! ^ 0x03);
  }

  get entry() {
    const switches = Array.from({ length: SWITCHES }, (_, index) => ({ kind: 'switch', name: `P${index}` }));
    const heaters = Array.from({ length: COUNTERS }, (_, index) => ({ kind: 'heater', name: `H${index}` }));
    return {
      code: this.code,
      elements: [
        { kind: 'mode', name: 'MODE' },
        { kind: 'switch', name: '21' },
        ...switches,
        { kind: 'track', name: '1T' },
        ...heaters,
      ],
    };
  }

  /** Bit 0 is never set, because it would raise thousands of alarms. */
  change() {
    const count = this.changes.length;
    const [index, raw] = [count % COUNTERS, ((Math.floor(count / COUNTERS) + 1) % 64) << 2];
    this.station.show(ID.firstHeater + index, raw);
    this.changes.push({ element: `H${index}`, raw, at: Date.now() });
  }

  async listen(): Promise<string> {
    const sockets = new Set<Socket>();
    const server = createServer({ noDelay: true }, (socket) => {
      let session: (typeof this.sessions)[number] | undefined;
      sockets.add(socket.on('error', () => {}));
      socket.on('data', (bytes) => {
        if (!session) this.sessions.push((session = { from: performance.now(), to: 0 }));
        session.to = performance.now();
        this.station.write = (reply) => void socket.write(reply);
        this.station.receive(bytes);
      });
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    atEnd(() => [server.close(), sockets.forEach((socket) => socket.destroy())]);
    return `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`;
  }

  get overlaps() {
    return this.sessions.filter((session, index) =>
      this.sessions.slice(0, index).some(({ to }) => to > session.from),
    );
  }
}

import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { ByteStation } from '../../testing/byte-station';
import { atEnd } from '../../testing/scratch';

export const COUNTERS = 8;
export const SWITCHES = 4;
export const ID = { marker: 1, track: 2 + SWITCHES, firstHeater: 3 + SWITCHES };

/**
 * A station that takes any number of masters at once, and notes who spoke when. Its heaters show counters, so that
 * every change can be told from every other.
 */
export class Witness {
  readonly station = new ByteStation([
    0x04,
    ...Array(1 + SWITCHES).fill(0x01),
    0x03,
    ...Array(COUNTERS).fill(0),
  ]);
  /** Each connection that sent anything. */
  readonly spells: { from: number; to: number }[] = [];
  readonly made: { element: string; raw: number; at: number }[] = [];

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

  /** Bit 0 is left alone, as it would raise alarms by the thousand. */
  change() {
    const count = this.made.length;
    const [index, raw] = [count % COUNTERS, ((Math.floor(count / COUNTERS) + 1) % 64) << 2];
    this.station.show(ID.firstHeater + index, raw);
    this.made.push({ element: `H${index}`, raw, at: Date.now() });
  }

  async listen(): Promise<string> {
    const sockets = new Set<Socket>();
    const server = createServer({ noDelay: true }, (socket) => {
      let spell: (typeof this.spells)[number] | undefined;
      sockets.add(socket.on('error', () => {}));
      socket.on('data', (bytes) => {
        if (!spell) this.spells.push((spell = { from: performance.now(), to: 0 }));
        spell.to = performance.now();
        this.station.write = (reply) => void socket.write(reply);
        this.station.receive(bytes);
      });
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    atEnd(() => [server.close(), sockets.forEach((socket) => socket.destroy())]);
    return `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`;
  }

  get overlaps() {
    return this.spells.filter((spell, index) =>
      this.spells.slice(0, index).some(({ to }) => to > spell.from),
    );
  }
}

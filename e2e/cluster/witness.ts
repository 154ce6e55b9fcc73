import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { ByteStation } from '../../testing/byte-station';
import { atEnd } from '../../testing/scratch';

export const COUNTERS = 8;
const FIRST_HEATER = 2;

/**
 * A station that takes any number of masters at once, and notes who spoke when. Its heaters show counters, so that
 * every change can be told from every other.
 */
export class Witness {
  readonly station = new ByteStation([0x04, 0x01, ...Array(COUNTERS).fill(0)]);
  /** Each connection that sent anything. */
  readonly spells: { from: number; to: number }[] = [];
  readonly made: { element: string; raw: number; at: number }[] = [];

  constructor(readonly code: string) {}

  get entry() {
    const heaters = Array.from({ length: COUNTERS }, (_, index) => ({ kind: 'heater', name: `H${index}` }));
    return {
      code: this.code,
      elements: [{ kind: 'mode', name: 'MODE' }, { kind: 'switch', name: '21' }, ...heaters],
    };
  }

  /** Bit 0 is left alone, as it would raise alarms by the thousand. */
  change() {
    const count = this.made.length;
    const [index, raw] = [count % COUNTERS, ((Math.floor(count / COUNTERS) + 1) % 64) << 2];
    this.station.show(FIRST_HEATER + index, raw);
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

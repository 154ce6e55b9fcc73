import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { atEnd } from './scratch';

export interface Heard {
  seq: number;
  type: number;
  data: number[];
  hex: string;
}

const hexOf = (bytes: number[]) =>
  bytes.map((byte) => byte.toString(16).padStart(2, '0').toUpperCase()).join(' ');

function crcOf(bytes: number[]): number {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = (crc & 0x8000 ? (crc << 1) ^ 0x8005 : crc << 1) & 0xffff;
  }
  return crc;
}

export function frameOf(seq: number, type: number, data: number[] = [], stationNo?: number): Uint8Array {
  const body = [
    data.length & 0xff,
    seq | (data.length > 255 ? 0x80 : 0),
    type,
    ...(stationNo ? [stationNo] : []),
    ...data,
  ];
  const crc = crcOf(body);
  return Uint8Array.from([0x02, ...body, crc & 0xff, crc >> 8, 0x03]);
}

/** An EIS on an `ldts-eis` link, written out from the standard. It shares no code with the product. */
export class ByteStation {
  readonly heard: Heard[] = [];
  /** The controls that it acted on; a repeat of the last request is answered and not acted on. */
  readonly acted: number[][] = [];
  silent = false;
  connections = 0;
  onControl: (code: number, id: number, state: number) => void = () => {};
  /** Writes a reply. A test replaces this to delay, split or corrupt replies. */
  reply: (bytes: Uint8Array, request: Heard) => void = (bytes) => this.write(bytes);
  write: (bytes: Uint8Array) => void = () => {};
  private changes: [number, number][] = [];
  private received: number[] = [];
  private last?: { seq: number; reply: Uint8Array };

  /** State bytes, from ID 0. */
  constructor(readonly states: number[]) {}

  get unsent(): number {
    return this.changes.length;
  }

  get polls(): number {
    return this.heard.filter(({ type }) => type === 0x20).length;
  }

  get controls(): Heard[] {
    return this.heard.filter(({ type }) => type === 0x30);
  }

  /** Reports each of the states in turn for one element. */
  show(id: number, ...states: number[]) {
    for (const raw of states) this.changes.push([id, (this.states[id] = raw)]);
  }

  /** Starts listening, and returns the address for the territory file. */
  async listen(): Promise<string> {
    const sockets = new Set<Socket>();
    const server = createServer({ noDelay: true }, (socket) => {
      this.connections++;
      this.received = [];
      this.write = (bytes) => void socket.write(bytes);
      sockets.add(socket.on('data', (bytes) => this.receive(bytes)).on('error', () => {}));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    atEnd(() => [server.close(), sockets.forEach((socket) => socket.destroy())]);
    return `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`;
  }

  receive(bytes: Uint8Array) {
    this.received.push(...bytes);
    while (this.received.length >= 7 + (this.received[1] ?? 0)) {
      const frame = this.received.splice(0, 7 + this.received[1]!);
      const request = { seq: frame[2]!, type: frame[3]!, data: frame.slice(4, -3), hex: hexOf(frame) };
      if (request.hex !== hexOf([...frameOf(request.seq, request.type, request.data)])) {
        throw new Error(`The master sent a bad frame: ${request.hex}`);
      }
      this.heard.push(request);
      if (this.silent) continue;
      if (request.seq === 0 || request.seq !== this.last?.seq)
        this.last = { seq: request.seq, reply: this.answer(request) };
      this.reply(this.last.reply, request);
    }
  }

  private answer({ seq, type, data }: Heard): Uint8Array {
    const word = (at: number) => data[at]! * 256 + data[at + 1]!;
    if (type === 0x10) return frameOf(seq, 0x11, [0xff, 0xff, 0x67]);
    if (type === 0x60) return frameOf(seq, 0x61, [...data, ...this.states.slice(word(0), word(2) + 1)]);
    if (type === 0x30) {
      this.acted.push(data);
      this.onControl(data[0]!, word(1), data[3]!);
    }
    const changes = type === 0x20 ? this.changes.splice(0, 166) : [];
    if (changes.length === 0) return frameOf(seq, 0x31);
    return frameOf(
      seq,
      0x21,
      changes.flatMap(([id, raw]) => [id >> 8, id & 0xff, raw]),
    );
  }
}

/** The IDs of `plainTerritory`'s elements. */
export const ID = { mode: 0, power: 1, switch21: 2, signal1A: 3, route: 4, track21T: 5, track1T: 6 };

/** In CTC, healthy, the switch normal, and the tracks clear. */
export const restingStation = () => new ByteStation([0x04, 0x3f, 0x01, 0x00, 0x00, 0x03, 0x03]);

/** A territory of identical stations, given their addresses by code. */
export function plainTerritory(addresses: Record<string, string>, pollMs = 50) {
  const elements = [
    { kind: 'mode', name: 'MODE' },
    { kind: 'power', name: 'POWER' },
    { kind: 'switch', name: '21' },
    { kind: 'mainSignal', name: '1A' },
    { kind: 'route', name: '1A-1T', signal: '1A', tracks: ['21T', '1T'], switches: { 21: 'normal' } },
    { kind: 'track', name: '21T' },
    { kind: 'track', name: '1T' },
  ];
  return {
    format: 1,
    name: 'Test line',
    stations: Object.keys(addresses).map((code) => ({ code, name: `${code}역`, elements })),
    links: Object.entries(addresses).map(([code, main]) => ({
      name: code,
      profile: 'ldts-eis',
      stations: [{ code }],
      main,
      pollMs,
    })),
  };
}

import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { readTerritory } from '@gwanje/territory';
import { expect, onTestFinished, test } from 'vitest';
import { Pty, ptyPair } from '../../../testing/pty';
import { startSimulation } from './host';

// IDs by section 3.8: MODE 0, EIS 1, switch 21 is 2, signal 1A 3, the route 4, 21T 5, 1T 6, WT 7.
const STATION = `
  - code: YSU
    name: 양수
    elements:
      - { kind: mode, name: MODE }
      - { kind: eis, name: EIS }
      - { kind: switch, name: 21 }
      - { kind: mainSignal, name: 1A, approach: [WT] }
      - { kind: route, name: 1A-1T, signal: 1A, tracks: [21T, 1T], switches: { 21: reverse } }
      - { kind: track, name: 21T }
      - { kind: track, name: 1T }
      - { kind: blockTrack, name: WT }`;

async function simulate(profile: string, lines: string, { freePorts = true, more = '', speed = 50 } = {}) {
  const stations = `[{ code: YSU${profile === 'concentrator' ? ', stationNo: 2' : ''} }]`;
  const { territory, problems } = readTerritory(
    `format: 1\nname: T\nstations:${STATION}\nlinks:\n  - { name: L, profile: ${profile}, stations: ${stations}, ${lines} }\n${more}`,
  );
  expect(problems).toEqual([]);
  const simulation = await startSimulation(territory!, { trains: false, freePorts, speed });
  onTestFinished(() => simulation.close());
  return simulation;
}

const bytesOf = (hex: string) => Buffer.from(hex.replaceAll(' ', ''), 'hex');
const hexOf = (bytes: Buffer) =>
  bytes
    .toString('hex')
    .toUpperCase()
    .replace(/(..)(?=.)/g, '$1 ');

/** A master written from the standard alone, with none of the project's codec. */
class ReferenceMaster {
  private heard = Buffer.alloc(0);
  private seq = 0;

  constructor(
    readonly write: (bytes: Buffer) => void,
    private readonly stationNo = '',
  ) {}

  static async over(address: string | Socket, stationNo = '') {
    const socket =
      typeof address === 'string' ? connect(Number(new URL(address).port), '127.0.0.1') : address;
    const master = new ReferenceMaster((bytes) => socket.write(bytes), stationNo);
    socket.on('data', (bytes: Buffer) => master.hear(bytes)).on('error', () => {});
    onTestFinished(() => void socket.destroy());
    if (socket.connecting) await once(socket, 'connect');
    return master;
  }

  hear(bytes: Uint8Array) {
    this.heard = Buffer.concat([this.heard, bytes]);
  }

  /** The next whole frame, in hex. */
  async frame() {
    const size = () => (this.heard[1] ?? 0) + 7 + this.stationNo.length / 2;
    await expect.poll(() => this.heard.length >= size(), { interval: 2 }).toBe(true);
    const frame = this.heard.subarray(0, size());
    this.heard = this.heard.subarray(frame.length);
    return hexOf(frame);
  }

  send(type: string, data = '') {
    const body = Buffer.from([bytesOf(data).length, this.seq, ...bytesOf(type + this.stationNo + data)]);
    this.seq = (this.seq % 0x7f) + 1;
    let crc = 0;
    for (const byte of body)
      for (let bit = 7; bit >= 0; bit--)
        crc = ((crc << 1) & 0xffff) ^ ((crc >> 15) ^ ((byte >> bit) & 1) ? 0x8005 : 0);
    this.write(Buffer.from([0x02, ...body, crc & 0xff, crc >> 8, 0x03]));
  }

  /** The reply, from its type to the end of its data. */
  async ask(type: string, data = '') {
    this.send(type, data);
    return (await this.frame()).slice(9, -9);
  }

  async pollUntil(reply: string | RegExp) {
    await expect.poll(() => this.ask('20'), { interval: 5 }).toMatch(reply);
  }

  start() {
    this.seq = 0;
    return this.ask('10', '0000 0007 0008');
  }
}

test('an EIS on a pseudo-terminal is read and controlled', async () => {
  const pty = new Pty();
  onTestFinished(() => pty.close());
  const master = new ReferenceMaster((bytes) => pty.write(bytes));
  pty.onData = (bytes) => master.hear(bytes);
  await simulate('ldts-eis', `main: "${pty.address()}"`, { freePorts: false });

  expect(await master.start()).toBe('11 00 01 67');
  master.write(bytesOf('02 00 01 20 C0 06 03'));
  expect(await master.frame()).toBe('02 00 01 31 A6 06 03');
  await master.start();
  expect(await master.ask('60', '0000 0007')).toBe('61 00 00 00 07 04 67 41 00 00 03 03 03');
  // The signal is asked for, the switch moves, and the tracks are locked.
  expect(await master.ask('30', '03 0004 01')).toBe('21 00 03 40 00 02 A0 00 05 01 00 06 01');
  await master.pollUntil('21 00 02 86 00 04 80 00 05 05 00 06 05 00 03 45');
  expect(await master.ask('30', '03 0004 02')).toBe('21 00 03 00 00 02 82 00 04 00 00 05 03 00 06 03');
});

test('a concentrator station answers on both lines, with events and train numbers', async () => {
  const { links, trainer } = await simulate(
    'concentrator',
    'main: "tcp://127.0.0.1:1", standby: "tcp://127.0.0.1:2"',
  );
  const [main, standby] = [
    await ReferenceMaster.over(links[0]!.main, '02'),
    await ReferenceMaster.over(links[0]!.standby!, '02'),
  ];
  expect(await main.start()).toBe('11 02 00 01 67');
  expect(await standby.ask('22')).toBe('31 02');
  expect(await main.ask('50', '54 0006 4130323334')).toBe('31 02');
  expect(await main.ask('20')).toBe('81 02 00 06 41 02 22');
  expect(trainer.choose('YSU', 'event.outputCardFailed')).toBeUndefined();
  expect(await main.ask('20')).toBe('51 02 0B 01 04');
  // Cancelling a route that is not set changes nothing, but is recorded as event 023.
  expect(await main.ask('30', '03 0004 02')).toBe('51 02 17 04 00');

  trainer.choose('YSU', 'link.cutMain');
  main.send('30', '01 0000 01');
  expect(await standby.ask('60', '0000 0000')).toBe('61 02 00 00 00 00 10');
  expect(await standby.ask('30', '01 0000 08')).toBe('21 02 00 00 04');
});

test('an LDTS changes over, resets, and reports its line to the EIS', async () => {
  const { links, trainer } = await simulate('ctc-ldts', 'main: "tcp://127.0.0.1:1"');
  const master = await ReferenceMaster.over(links[0]!.main);
  expect(await master.start()).toBe('11 31');
  expect(await master.ask('70', '00')).toBe('31');
  expect(await master.start()).toBe('11 13');
  expect(await master.ask('BB', '00')).toBe('71 30');
  await master.pollUntil('71 31');
  trainer.choose('YSU', 'link.eisLine1');
  expect(await master.ask('20')).toBe('71 53');
  trainer.choose('YSU', 'link.eisLine2');
  expect(await master.ask('30', '02 0002 02')).toBe('71 57');
  trainer.choose('YSU', 'link.eisLine2');
  expect([await master.ask('20'), await master.ask('20')]).toEqual(['71 53', '31']);
});

test('CTC to LDTS to EIS runs as a chain, over a socket and then a serial cable', async () => {
  const cable = ptyPair();
  onTestFinished(cable.close);
  const server = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const called = once(server, 'connection');
  const { world } = await simulate(
    'ctc-ldts',
    `main: "tcp-listen://127.0.0.1:${(server.address() as AddressInfo).port}"`,
    {
      freePorts: false,
      more: `simulation: { chains: [{ station: YSU, line: "${cable.a.address()}", eisEnd: "${cable.b.address()}" }] }`,
    },
  );
  const master = await ReferenceMaster.over((await called)[0]);
  await expect.poll(() => master.start()).toBe('11 31');
  expect(await master.ask('60', '0000 0007')).toBe('61 00 00 00 07 04 67 41 00 00 03 03 03');
  expect(await master.ask('30', '02 0002 02')).toBe('31');
  await master.pollUntil(/^21 .*00 02 82$/);
  expect(
    world.station('YSU').inbox.received.filter(({ instruction }) => instruction.type === 'control'),
  ).toHaveLength(1);
  cable.b.unplug();
  await master.pollUntil('71 75');
});

test('a monitor link pushes the whole picture unasked, then its train numbers', async () => {
  const { links, trainer } = await simulate('monitor', 'main: "tcp://127.0.0.1:1"', { speed: 1 });
  trainer.choose('YSU', 'train.send:3');
  const listener = await ReferenceMaster.over(links[0]!.main);
  expect((await listener.frame()).slice(9, -9)).toBe('61 00 00 00 07 04 67 41 00 00 03 03 02');
  expect((await listener.frame()).slice(9, -9)).toBe('81 00 07 54 5A 01');
});

test('an address that cannot be served is named, with the cause', async () => {
  const { links } = await simulate('ldts-eis', 'main: "tcp://127.0.0.1:1"');
  const taken = simulate('ldts-eis', `main: "${links[0]!.main}"`, { freePorts: false });
  await expect(taken).rejects.toThrow(new RegExp(`^link L: cannot listen at ${links[0]!.main}: .*in use`));
});

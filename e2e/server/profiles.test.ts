import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { beforeAll, test } from 'vitest';
import type { Api } from '../../testing/api';
import { frameOf } from '../../testing/byte-station';
import { startServe } from '../../testing/gwanje';
import { atEnd } from '../../testing/scratch';

const WAIT = { timeout: 60_000 };
const FIVE = [1, 2, 3, 4, 5];
const DEAD = 3;

const monitor = { track: 0x03, pushing: true, heard: 0 };
/** The station number of each request on the shared line, in order. */
const requestedStations: number[] = [];
let api: Api;

async function listen(serve: (socket: Socket) => void) {
  const server = createServer({ noDelay: true }, (socket) => {
    atEnd(() => socket.destroy());
    serve(socket.on('error', () => {}));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => server.close());
  return `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

function push(socket: Socket) {
  socket.on('data', (bytes) => (monitor.heard += bytes.length));
  const timer = setInterval(() => {
    if (!monitor.pushing) return;
    socket.write(frameOf(1, 0x61, [0, 0, 0, 1, 0x04, monitor.track]));
    socket.write(frameOf(2, 0x81, [0, 1, 0x41, 2, 34]));
    if (monitor.track === 0x02) socket.write(frameOf(3, 0x51, [0xde, 0xad]));
  }, 500);
  socket.on('close', () => clearInterval(timer));
}

/** The master waits for each reply, so each read holds one request. */
function answerAsFive(socket: Socket) {
  socket.on('data', ([, , seq = 0, type, stationNo = 0]: Buffer) => {
    requestedStations.push(stationNo);
    if (stationNo === DEAD) return;
    if (type === 0x10) socket.write(frameOf(seq, 0x11, [0, 0, 0x67], stationNo));
    else if (type === 0x60) socket.write(frameOf(seq, 0x61, [0, 0, 0, 1, 0x10, 0x03], stationNo));
    else socket.write(frameOf(seq, 0x31, [], stationNo));
  });
}

/** A NAK with sequence 0, in CRC-16/ARC. */
const refuseInArc = (socket: Socket) =>
  socket.on('data', () => socket.write(Buffer.from('02000041c03003', 'hex')));

beforeAll(async () => {
  const elements = [
    { kind: 'mode', name: 'MODE' },
    { kind: 'track', name: '1T' },
  ];
  const shared = FIVE.map((stationNo) => ({ code: `R${stationNo}`, stationNo }));
  const links = [
    { name: 'MON', profile: 'monitor', stations: [{ code: 'MON' }], main: await listen(push) },
    { name: 'ARC', profile: 'ldts-eis', stations: [{ code: 'ARC' }], main: await listen(refuseInArc) },
    { name: 'RC', profile: 'concentrator', stations: shared, main: await listen(answerAsFive) },
  ];
  const stations = links.flatMap((link) => link.stations.map(({ code }) => ({ code, name: code, elements })));
  ({ api } = await startServe({ format: 1, name: 'Profiles', stations, links }));
});

const linkAlarms = async (station: string) =>
  (await api.get('/alarms', { station })).items.filter(({ condition }: any) => condition === 'link.lost');

test.concurrent(
  'a monitor link is followed, takes no command, and is never sent a byte',
  async ({ expect }) => {
    await api.live('MON');
    monitor.track = 0x02;
    await expect.poll(() => api.element('MON', '1T'), WAIT).toMatchObject({ state: { occupied: true } });
    await expect
      .poll(() => api.history({ station: 'MON', type: 'stationTrains' }), WAIT)
      .toMatchObject([{ trains: [{ number: 'A0234', track: 1 }] }]);
    await expect
      .poll(async () => (await api.history({ station: 'MON', type: 'event' }))[0]?.hex, WAIT)
      .toBe('DE AD');
    for (const action of ['mode.toLocal', 'link.baseScan', 'link.clock'])
      expect((await api.post('/commands', { station: 'MON', action })).status).toBe(409);

    monitor.pushing = false;
    await expect
      .poll(() => api.get('/stations/MON'), WAIT)
      .toMatchObject({ live: false, unknown: { code: 'silent' } });
    expect(monitor.heard).toBe(0);
  },
);

test.concurrent('a link whose replies fit another CRC says so in its alarm', async ({ expect }) => {
  await expect
    .poll(() => linkAlarms('ARC'), WAIT)
    .toMatchObject([{ active: true, text: { en: 'Link ARC lost: its replies fit another CRC (crc: arc)' } }]);
  const { items } = await api.get('/links', { name: 'ARC' });
  expect(items).toMatchObject([{ lines: [{ state: 'down', reading: { framesReceived: 0 } }] }]);
  expect(items[0].lines[0].reading.crcErrors).toBeGreaterThanOrEqual(4);
});

test.concurrent(
  'with one station of five dead, the others are polled between its time-outs',
  async ({ expect }) => {
    await expect
      .poll(() => linkAlarms('R3'), WAIT)
      .toMatchObject([{ text: { en: expect.stringContaining('Link RC lost (R3): no reply') } }]);
    await api.live('R1', 'R2', 'R4', 'R5');
    const turns = requestedStations.join('').split(String(DEAD)).slice(1, -1);
    expect(turns.length).toBeGreaterThanOrEqual(2);
    for (const between of turns) expect([...new Set(between)].sort().join('')).toBe('1245');
  },
);

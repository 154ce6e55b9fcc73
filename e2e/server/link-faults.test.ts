import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, test } from 'vitest';
import type { Api } from '../../testing/api';
import { type ByteStation, ID, plainTerritory, restingStation } from '../../testing/byte-station';
import { startServe } from '../../testing/gwanje';
import { Pty } from '../../testing/pty';
import { atEnd } from '../../testing/scratch';

// Each test has its own station on one server, so that the standard's time-outs run concurrently.
const CODES = ['SILENT', 'NOACK', 'SPLIT', 'LATE', 'HEALTHY', 'SERIAL'] as const;
const stations = Object.fromEntries(CODES.map((code) => [code, restingStation()])) as Record<
  (typeof CODES)[number],
  ByteStation
>;
let api: Api;

beforeAll(async () => {
  const pty = new Pty();
  atEnd(() => pty.close());
  pty.onData = (bytes) => stations.SERIAL.receive(bytes);
  stations.SERIAL.write = (bytes) => pty.write(bytes);
  const addresses: Record<string, string> = {};
  for (const code of CODES)
    addresses[code] = code === 'SERIAL' ? pty.address() : await stations[code].listen();
  ({ api } = await startServe(plainTerritory(addresses)));
  await api.live();
});

const WAIT = { timeout: 60_000 };
const reverse = (station: string) =>
  api.post('/commands', { station, element: '21', action: 'switch.reverse' });

test.concurrent('a station is read and controlled over a pseudo-terminal', async ({ expect }) => {
  stations.SERIAL.onControl = () => stations.SERIAL.show(ID.switch21, 0xa0, 0x02);
  expect(await api.command('SERIAL', '21', 'switch.reverse')).toMatchObject({ status: 'confirmed' });
  expect(await api.element('SERIAL', '21')).toMatchObject({ state: { position: 'reverse' } });
});

test.concurrent(
  'a silent station is unknown, live and in history, and other stations are still polled',
  async ({ expect }) => {
    const { SILENT: station, HEALTHY: other } = stations;
    station.silent = true;
    const [heardBefore, connections, otherPolls] = [station.heard.length, station.connections, other.polls];
    await expect
      .poll(() => api.get('/stations/SILENT'), WAIT)
      .toMatchObject({ live: false, unknown: { code: 'noReply' } });
    expect(new Set(station.heard.slice(heardBefore, heardBefore + 4).map(({ hex }) => hex)).size).toBe(1);
    expect(await api.element('SILENT', '1T')).toMatchObject({ raw: null, state: null });
    expect((await reverse('SILENT')).body.code).toBe('link-down');
    expect((await api.get('/alarms', { station: 'SILENT' })).items).toMatchObject([
      { condition: 'link.lost', active: true },
    ]);
    expect(other.polls).toBeGreaterThan(otherPolls + 4);

    await expect.poll(() => station.connections, WAIT).toBeGreaterThan(connections);
    station.states[ID.track1T] = 0x02;
    station.silent = false;
    await api.live('SILENT');

    const links = await api.history({ station: 'SILENT', type: 'link' });
    const [first, lost, back] = [links[0], links[1], links.at(-1)];
    expect(lost.frames.at(-1).hex).toBe(station.heard[heardBefore]!.hex);
    const trackAt = async ({ at }: any, offsetMs = 0) =>
      (await api.get('/stations/SILENT', { at: new Date(Date.parse(at) + offsetMs).toISOString() })).elements[
        ID.track1T
      ].raw;
    expect([
      await trackAt(first, -1),
      await trackAt(first),
      await trackAt(lost),
      await trackAt(back, -1),
      await trackAt(back),
    ]).toEqual([null, 0x03, null, null, 0x02]);
    expect(await trackAt(back, 3_600_000)).toBeNull();
  },
);

test.concurrent(
  'a control whose ACK is lost is unknown, and nothing is sent after recovery',
  async ({ expect }) => {
    const station = stations.NOACK;
    station.onControl = () => (station.reply = () => {});
    const first = await reverse('NOACK');
    await expect.poll(() => station.acted.length, WAIT).toBe(1);
    const waiting = await api.post('/commands', {
      station: 'NOACK',
      element: '1A-1T',
      action: 'route.cancel',
    });
    expect(await api.outcome(first.body.id)).toMatchObject({ status: 'unknown' });
    expect(await api.outcome(waiting.body.id)).toMatchObject({ status: 'failed' });

    station.reply = (bytes) => station.write(bytes);
    await api.live('NOACK');
    const polls = station.polls;
    await expect.poll(() => station.polls, WAIT).toBeGreaterThan(polls + 10);
    expect(station.controls.map(({ hex }) => hex)).toEqual(Array(4).fill(station.controls[0]!.hex));
    expect(station.acted).toHaveLength(1);
  },
);

test.concurrent(
  'replies byte by byte, twice over and after noise give the same changes',
  async ({ expect }) => {
    const station = stations.SPLIT;
    const ways = [
      async (bytes: Uint8Array) => {
        for (const byte of bytes) await sleep(1).then(() => station.write(Uint8Array.of(byte)));
      },
      (bytes: Uint8Array) => station.write(Buffer.concat([bytes, bytes])),
      (bytes: Uint8Array) => station.write(Buffer.concat([Uint8Array.of(0xff, 0x03, 0x02, 0x00), bytes])),
    ];
    for (const [index, way] of ways.entries()) {
      station.reply = way;
      station.show(ID.track1T, 0x02, 0x03);
      await expect
        .poll(() => api.history({ station: 'SPLIT', type: 'indication' }), WAIT)
        .toHaveLength(2 * index + 2);
    }
    expect(await api.history({ station: 'SPLIT', type: 'link' })).toMatchObject([{ live: true }]);
  },
);

test.concurrent('a late reply never acknowledges the next request', async ({ expect }) => {
  const station = stations.LATE;
  let earlier: Uint8Array | undefined;
  station.reply = (bytes, { type }) => station.write(type === 0x30 ? earlier! : (earlier = bytes));
  await expect.poll(() => earlier, WAIT).toBeDefined();
  await api.outcome((await reverse('LATE')).body.id);
  const steps = await api.history({ station: 'LATE', type: 'command' });
  expect(steps.map(({ status }) => status)).toEqual(['queued', 'sent', 'unknown']);
});

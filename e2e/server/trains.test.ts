import { beforeAll, describe, expect, test } from 'vitest';
import { Api } from '../../testing/api';
import { ByteStation } from '../../testing/byte-station';
import { type Gwanje, startServe } from '../../testing/gwanje';
import { until } from '../../testing/until';

/** Above 255, so that both of its bytes are seen. */
const BOUNDARY_ID = 0x0101;
const [CLEAR, OCCUPIED] = [0x03, 0x02];

const resting = () => new ByteStation([...Array<number>(0x0100).fill(0), 0x04, CLEAR, CLEAR]);
const [west, east] = [resting(), resting()];
/** The offset of a time zone where it is now about noon, so that no run crosses midnight. */
const OFFSET_H = 12 - new Date().getUTCHours();
let server: Gwanje;
let api: Api;

beforeAll(async () => {
  const elements = [
    { kind: 'mode', name: 'MODE' },
    { kind: 'track', name: 'B1T', boundary: true },
    { kind: 'track', name: '1T', platform: 1 },
  ];
  const link = async (code: string, station: ByteStation) => ({
    name: code,
    profile: 'ldts-eis',
    stations: [{ code }],
    pollMs: 50,
    main: await station.listen(),
  });
  server = await startServe({
    timeZone: `Etc/GMT${OFFSET_H > 0 ? '-' : '+'}${Math.abs(OFFSET_H)}`,
    format: 1,
    name: 'Test line',
    stations: [
      { code: 'YSU', name: '양수', dtsNo: 7, firstElementId: 0x0100, elements },
      { code: 'YPG', name: '양평', dtsNo: 9, firstElementId: 0x0100, elements },
    ],
    links: [await link('YSU', west), await link('YPG', east)],
    tde: { destinations: [{ name: '용문', code: 0x2a }], classes: [{ name: '무궁화', code: 0x0103 }] },
  });
  api = server.api;
  await api.live();
});

const bytes = (hex: string) => hex.split(/\s+/).map((byte) => parseInt(byte, 16));
const taken = new Map<ByteStation, Record<number, number>>([
  [west, {}],
  [east, {}],
]);

/** The data of the next message of a type. A retransmission is not another message. */
async function next(station: ByteStation, type: number): Promise<number[]> {
  const counts = taken.get(station)!;
  const index = (counts[type] = (counts[type] ?? -1) + 1);
  const all = () =>
    station.heard.filter((each, at) => each.type === type && each.hex !== station.heard[at - 1]?.hex);
  await until(() => expect(all().length).toBeGreaterThan(index));
  return all()[index]!.data;
}

async function correct(body: object) {
  const { status, body: answer } = await api.post('/trains/commands', body);
  expect(status, JSON.stringify(answer)).toBe(200);
}

describe('message 0x50, as the tables of 3.5.1 5 give it', () => {
  test('0x54: inserting on a boundary track sends its ID and five characters', async () => {
    await correct({ action: 'insert', number: '101', station: 'YSU', track: 'B1T' });
    expect(await next(west, 0x50)).toEqual(bytes('54  01 01  30 30 31 30 31'));
    expect((await api.get('/trains')).items).toMatchObject([{ number: '101', station: 'YSU', track: 'B1T' }]);
  });

  test('0x51: the old number, then the new; 101 and 00101 are one train', async () => {
    await correct({ action: 'modify', number: '00101', to: 'A1603' });
    expect(await next(west, 0x50)).toEqual(bytes('51  30 30 31 30 31  41 31 36 30 33'));
  });

  test('0x53 within a station, after an insertion elsewhere that sends nothing', async () => {
    await correct({ action: 'insert', number: 'K7', station: 'YSU', track: '1T' });
    await correct({ action: 'exchange', number: 'A1603', with: 'K7' });
    expect(await next(west, 0x50)).toEqual(bytes('53  41 31 36 30 33  30 30 30 4B 37'));
  });

  test('between stations an exchange is an 0x51 to each', async () => {
    await correct({ action: 'insert', number: '22', station: 'YPG', track: '1T' });
    await correct({ action: 'exchange', number: 'K7', with: '22' });
    expect(await next(west, 0x50)).toEqual(bytes('51  30 30 30 4B 37  30 30 30 32 32'));
    expect(await next(east, 0x50)).toEqual(bytes('51  30 30 30 32 32  30 30 30 4B 37'));
  });

  test("a move to another station's boundary track is 0x52 to one and 0x54 to the other", async () => {
    await correct({ action: 'move', number: '22', station: 'YPG', track: 'B1T' });
    expect(await next(west, 0x50)).toEqual(bytes('52  30 30 30 32 32'));
    expect(await next(east, 0x50)).toEqual(bytes('54  01 01  30 30 30 32 32'));
  });

  test.each(['123456', 'k7', '무궁1', 'A-1', ''])('"%s" is refused with the reason', async (to) => {
    const { status, body } = await api.post('/trains/commands', { action: 'modify', number: '22', to });
    expect([status, body.detail]).toEqual([
      400,
      expect.stringContaining('the wire carries only one to five'),
    ]);
  });

  test('0x52 on deletion, and every correction is in history with its user', async () => {
    for (const number of ['22', 'K7', 'A1603']) await correct({ action: 'delete', number });
    expect(await next(east, 0x50)).toEqual(bytes('52  30 30 30 32 32'));
    expect(await next(west, 0x50)).toEqual(bytes('52  41 31 36 30 33'));
    const history = await api.history({ type: 'train', user: 'admin' });
    expect(new Set(history.map(({ event }) => event))).toEqual(
      new Set(['inserted', 'modified', 'exchanged', 'moved', 'deleted']),
    );
  });
});

describe('message 0x80, as the table of 3.5.1 8 gives it', () => {
  const current = { destination: 12, trainClass: 0x0203, arrival: '08:05', departure: '08:06' };

  test.each([
    ['announce', '01'],
    ['display', '02'],
    ['approach', '03'],
    ['arrive', '04'],
    ['depart', '05'],
    ['predict', '06'],
  ])('%s is type 0x%s, with zeros for no next train', async (type, code) => {
    expect((await api.post('/stations/YPG/tde', { type, platform: 2, current })).status).toBe(202);
    expect(await next(east, 0x80)).toEqual(
      bytes(`09 ${code} 00  00 02  0C 02 03 08 05 08 06  00 00 00 00 00 00 00`),
    );
  });

  test("names become the territory's codes, and the board shows that it was acknowledged", async () => {
    const following = { destination: '용문', trainClass: '무궁화', arrival: '23:59', departure: '00:01' };
    await api.post('/stations/YPG/tde', { type: 'display', platform: 258, current, next: following });
    expect(await next(east, 0x80)).toEqual(
      bytes('09 02 00  01 02  0C 02 03 08 05 08 06  2A 01 03 17 3B 00 01'),
    );
    await expect
      .poll(async () => (await api.get('/tde')).items.find(({ platform }: any) => platform === 258))
      .toMatchObject({ overriddenBy: 'admin', delivery: 'acknowledged' });
  });
});

describe('an imported timetable', () => {
  const upload = async (file: string, by = api) => {
    const headers = { 'content-type': 'application/octet-stream' };
    const response = await by.fetch('/timetable/imports?name=겨울.csv', {
      method: 'POST',
      body: file,
      headers,
    });
    return { status: response.status, body: (await response.json()) as any };
  };
  /** The territory's local time, some minutes after the test began. */
  const at = (minutes: number) =>
    new Date(began + (OFFSET_H * 60 + minutes) * 60_000).toISOString().slice(11, 16);
  const began = Date.now();
  const runs = async () => (await api.get('/timetable/runs')).items.map(({ number }: any) => number);

  test('is previewed without a change, and is refused while it has errors unless those trains are left out', async () => {
    const file = `열차코드,편성,역사명,열차도착시간,열차출발시간,도착역,승강장\n1603,무궁화,양수역,${at(10)}:30,${at(11)}:30,용문,1\n9,,양수,,25:99,,`;
    expect((await upload(file, new Api(api.url))).status).toBe(401);
    const { body: preview } = await upload(file);
    expect(preview).toMatchObject({
      form: 'long',
      trains: 1,
      faulty: 1,
      problems: [{ row: 3, severity: 'error' }],
    });
    const apply = `/timetable/imports/${preview.id}/apply`;
    expect((await api.post(apply)).body.code).toBe('import-has-errors');
    expect(await runs()).toEqual([]);
    expect((await api.post(apply, { skipFaulty: true })).body).toMatchObject({
      imported: { name: '겨울.csv' },
      trains: 1,
    });
    expect(await runs()).toEqual(['1603']);
  });

  test('fills the board, and numbers the train that enters: 0x54 and the approach go out unasked', async () => {
    const times = [10, 11].flatMap((minutes) => at(minutes).split(':').map(Number));
    expect(await next(west, 0x80)).toEqual([
      ...bytes('07 02 00  00 01  2A 01 03'),
      ...times,
      ...bytes('00 00 00 00 00 00 00'),
    ]);
    west.show(BOUNDARY_ID, OCCUPIED);
    expect(await next(west, 0x50)).toEqual(bytes('54  01 01  30 31 36 30 33'));
    expect((await next(west, 0x80)).slice(0, 8)).toEqual(bytes('07 03 00  00 01  2A 01 03'));
  });

  test("outlives a restart, until the territory's own is taken back", async () => {
    await server.stop();
    api = (await server.start()).api;
    expect(await api.get('/timetable')).toMatchObject({
      imported: { name: '겨울.csv', user: 'admin' },
      misfits: [],
    });
    expect(await runs()).toEqual(['1603']);
    expect((await api.send('DELETE', '/timetable')).body).toMatchObject({ imported: null, trains: 0 });
    expect(await runs()).toEqual([]);
  });
});

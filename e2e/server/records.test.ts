import type { Fact, FactBody } from '@gwanje/contract';
import { readTables } from '@gwanje/import';
import { parse } from 'csv-parse/sync';
import { beforeAll, expect, test } from 'vitest';
import { createTestStore } from '../../libs/store/src/testing/journal';
import { ID, plainTerritory, restingStation } from '../../testing/byte-station';
import { sql } from '../../testing/database';
import { Gwanje, gwanje, territoryFile } from '../../testing/gwanje';
import { scratchFolder } from '../../testing/scratch';

const DAY_MS = 86_400_000;
const TODAY = Math.floor(Date.now() / DAY_MS) * DAY_MS;
const YESTERDAY = TODAY - DAY_MS;
const UPS = 'power.upsFailed/YSU/POWER';
const iso = (at: number) => new Date(at).toISOString();

const station = restingStation();
let server: Gwanje;
let url: string;

/** Three old days, then 100 s of yesterday in which a link is down for 25 s and one of two switches gets slower. */
function seedFacts(): Fact[] {
  const thrown = (element: string, ms: number): FactBody => ({
    type: 'throw',
    station: 'YSU',
    id: 2,
    kind: 'switch',
    element,
    to: 'normal',
    ms,
  });
  const login: FactBody = {
    type: 'login',
    user: '=HYPERLINK("x")',
    outcome: 'refused',
    address: '127.0.0.1',
  };
  const timeline: [number, FactBody][] = [
    ...[40, 30, 20].map((days): [number, FactBody] => [TODAY - days * DAY_MS, login]),
    [YESTERDAY, { type: 'ledger', territory: 1, entries: {} }],
    [YESTERDAY, { type: 'link', station: 'YSU', live: true }],
    ...Array.from({ length: 12 }, (_, n): [number, FactBody][] => [
      [YESTERDAY + n, thrown('20', n === 11 ? 9000 : 4000)],
      [YESTERDAY + n, thrown('21', n < 7 ? 4000 : 5200)],
    ]).flat(),
    [YESTERDAY + 50_000, { type: 'link', station: 'YSU', live: false, cause: 'noReply' }],
    [YESTERDAY + 75_000, { type: 'link', station: 'YSU', live: true }],
    [YESTERDAY + 100_000, { type: 'server', state: 'stopped', territory: 1 }],
  ];
  return timeline.map(([at, body], index) => ({ ...body, seq: index + 1, at }) as Fact);
}

beforeAll(async () => {
  const site = await createTestStore();
  url = site.url;
  await site.write(seedFacts());
  const territory = territoryFile(plainTerritory({ YSU: await station.listen() }));
  const flags = ['--database-url', url, '--keep-days', '3', '--low-disk-mib', `${2 ** 30}`];
  server = await new Gwanje(['serve', territory, ...flags], scratchFolder()).start();
  await server.api.live();
});

const alarm = async (id: string) =>
  (await server.api.get('/alarms')).items.find((each: any) => each.id === id);

test('retention drops whole old partitions and says so, and low disk space is an alarm', async () => {
  await expect.poll(() => server.api.history({ type: 'retention' })).toMatchObject([{ days: 3 }]);
  const partition = (at: number) => `journal_${iso(at).slice(0, 10).replaceAll('-', '')}`;
  const tables = (await sql(url, 'SELECT tablename FROM pg_tables')).map(({ tablename }) => tablename);
  expect([TODAY - 40 * DAY_MS, YESTERDAY].map((at) => tables.includes(partition(at)))).toEqual([false, true]);
  expect(await server.api.history({ to: iso(TODAY - 35 * DAY_MS) })).toEqual([]);
  await expect
    .poll(() => alarm('system.disk'))
    .toMatchObject({ active: true, text: { en: expect.stringMatching(/low \(\d+ MiB\)/) } });
});

test('an alarm is shelved for a limited time with a reason, goes on counting, and returns unacknowledged', async () => {
  const { api } = server;
  station.show(ID.power, 0x37);
  await expect.poll(() => alarm(UPS)).toBeDefined();
  for (const wrong of [
    { minutes: 30, reason: ' ' },
    { minutes: 1441, reason: 'for ever' },
    { reason: 'no end' },
  ])
    expect((await api.post('/alarms/shelve', { ids: [UPS], ...wrong })).status).toBe(400);

  const { body } = await api.post('/alarms/shelve', {
    ids: [UPS, 'gone'],
    minutes: 30,
    reason: '축전지 교체',
  });
  expect(body).toEqual({ changed: [UPS] });
  station.show(ID.power, 0x3f, 0x37, 0x3f, 0x37);
  await expect
    .poll(() => alarm(UPS))
    .toMatchObject({ count: 3, shelved: { by: 'admin', reason: '축전지 교체' } });
  const shelving = (await api.history({ type: 'alarm', user: 'admin' })).at(-1);
  expect(shelving.text.ko).toMatch(/^경보 보류: .*\(축전지 교체\)$/);
  expect(Date.parse(shelving.alarm.shelved.until) - Date.parse(shelving.at)).toBe(30 * 60_000);

  expect((await api.post('/alarms/unshelve', { ids: [UPS] })).body).toEqual({ changed: [UPS] });
  expect(await alarm(UPS)).toMatchObject({ shelved: null, active: true, acknowledged: false });
});

test('maintenance counts alarms, blames a link only while the server ran, and flags the switch that is getting slower', async () => {
  const { links, switches } = await server.api.get('/maintenance', {
    from: iso(YESTERDAY),
    to: iso(YESTERDAY + 3_600_000),
  });
  expect(links).toMatchObject([
    { station: 'YSU', liveMs: 75_000, downMs: 25_000, outages: 1, availability: 0.75 },
  ]);
  expect(switches).toMatchObject([
    { element: '21', throws: 12, usualMs: 4000, recentMs: 5200, slower: true },
    { element: '20', throws: 12, usualMs: 4000, recentMs: 4000, slower: false },
  ]);
  expect((await server.api.get('/maintenance', { station: 'YSU' })).alarms).toMatchObject([
    { id: UPS, count: 3 },
  ]);
});

test('pages read oldest first are the same rows, and an element has a timeline', async () => {
  const query = { station: 'YSU', element: 'POWER' };
  const rows = [];
  for (let cursor = ''; cursor !== null;) {
    const page = await server.api.get('/history', { ...query, order: 'oldest', limit: 3, cursor });
    rows.push(...page.items);
    cursor = page.next;
  }
  expect(rows).toEqual(await server.api.history(query));
  const { kind, spans } = await server.api.get('/history/timeline', query);
  expect([kind, spans[0].raw]).toEqual(['power', null]);
  expect(spans.flatMap(({ raw }: any) => raw ?? [])).toEqual([0x3f, 0x37, 0x3f, 0x37, 0x3f, 0x37]);
  expect((await server.api.send('GET', '/history/timeline?station=YSU&element=99')).body.code).toBe(
    'no-such-element',
  );
});

test('both exports hold the rows of the search, and a ticket tells when they are done', async () => {
  const { api } = server;
  await api.post('/login', { username: '=1+1', password: 'not the one' });
  const rows = await api.history({ type: 'login' });
  const download = async (format: string) =>
    Buffer.from(
      await (await api.fetch(`/history/export?type=login&format=${format}&ticket=${format}`)).arrayBuffer(),
    );

  const csv = parse(await download('csv'), { bom: true, columns: true }) as Record<string, string>[];
  expect(csv.map((row) => [Number(row['번호']), row['시각']])).toEqual(rows.map(({ seq, at }) => [seq, at]));
  expect(csv.at(-1)).toMatchObject({ 사용자: "'=1+1", 시각: expect.stringMatching(/\.\d{3}\+09:00$/) });
  const [sheet] = readTables(await download('xlsx'), (cells) => cells);
  expect(sheet!.rows.map(({ cells }) => [cells[1], cells[8]])).toEqual(
    rows.map(({ at, user }) => [at, user]),
  );
  await expect
    .poll(() => api.get('/history/exports/xlsx'))
    .toEqual({ state: 'done', rows: rows.length, fraction: 1 });
});

test('a database from a newer release is refused, with the cause', async () => {
  await server.stop();
  await sql(url, `INSERT INTO migrations (timestamp, name) VALUES (9999999999999, 'Later9999999999999')`);
  const { code, stderr } = await gwanje([...server.args, '--data', server.data, '--port', '0']);
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/^gwanje: .*newer release of Gwanje.*upgrade Gwanje$/m),
  ]);
});

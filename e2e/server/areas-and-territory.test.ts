import { beforeAll, expect, test } from 'vitest';
import { Api } from '../../testing/api';
import { ID, plainTerritory, restingStation } from '../../testing/byte-station';
import { gwanje, PASSWORD, startServe, territoryFile } from '../../testing/gwanje';

const [ysu, swn] = [restingStation(), restingStation()];
let territory: any;
let server: Awaited<ReturnType<typeof startServe>>;

const BLOCK = { station: 'YSU', kind: 'track', element: '1T', type: 'block', text: '레일 교환' };
const SET_ROUTE = { station: 'YSU', element: '1A-1T', action: 'route.set' };
const without1T = () => JSON.stringify(territory).replaceAll('"1T"', '"9T"');

beforeAll(async () => {
  const areas = [
    { name: '서부', stations: ['YSU'] },
    { name: 'east', stations: ['SWN'] },
  ];
  territory = { ...plainTerritory({ YSU: await ysu.listen(), SWN: await swn.listen() }), areas };
  server = await startServe(territory);
  await server.api.live();
});

test("a command for another's area is refused, and nothing is sent", async () => {
  const { api } = server;
  await api.post('/users', { username: 'kim', role: 'operator', password: PASSWORD });
  const kim = await new Api(server.url).logIn('kim', PASSWORD);
  await kim.feed();
  await kim.post('/areas/commands', { action: 'take', area: 'east' });
  expect(await kim.post('/commands', SET_ROUTE)).toMatchObject({ status: 409, body: { code: 'area' } });
  expect((await api.post('/commands', { ...SET_ROUTE, station: 'SWN' })).body.detail).toBe(
    'Area east is held by kim',
  );
  expect([...ysu.controls, ...swn.controls]).toEqual([]);
  await expect.poll(async () => (await api.get('/areas')).present).toEqual(['kim']);
});

test('a block withdraws a command that is already waiting at its link', async () => {
  const { api } = server;
  const pass = ysu.reply;
  const held: Parameters<typeof pass>[] = [];
  // While the station withholds its reply, the line is busy and the control stays queued.
  await new Promise<void>((resolve) => (ysu.reply = (...reply) => resolve(void held.push(reply))));
  const { body: command } = await api.post('/commands', SET_ROUTE);
  expect(await api.post('/tags', BLOCK)).toMatchObject({
    status: 201,
    body: { user: 'admin', warnings: [] },
  });
  const outcome = await api.outcome(command.id);
  ysu.reply = pass;
  pass(...held[0]!);
  expect(outcome).toMatchObject({ status: 'failed', explanation: { code: 'blocked' } });
  await api.live();
  expect(ysu.controls).toEqual([]);
});

test('a new territory is previewed, and applied with only its changed link interrupted', async () => {
  const { api } = server;
  const changed = structuredClone(territory);
  changed.stations[1].elements = [...changed.stations[1].elements, { kind: 'track', name: '2T' }];
  swn.states.push(0x01);
  const source = JSON.stringify(changed);
  expect((await api.post('/territory/preview', { source })).body).toMatchObject({
    applicable: true,
    differences: [{ change: 'added', station: 'SWN', name: '2T' }],
    interrupted: ['SWN'],
  });
  const [feed, starts] = [await api.feed(), () => ysu.heard.filter(({ type }) => type === 0x10).length];
  const [before, startsBefore] = [(await api.history({ station: 'SWN' })).at(-1).at, starts()];
  expect((await api.post('/territory', { source, replaces: 1, reason: 'new siding' })).body.version).toBe(2);

  await api.live();
  expect(await api.element('SWN', '2T')).toMatchObject({ raw: 0x01 });
  expect(starts()).toBe(startsBefore);
  await expect.poll(() => feed.closedWith).toBe(4409);
  for (const [code, station] of Object.entries({ YSU: ysu, SWN: swn })) {
    station.show(ID.track21T, 0x01);
    await expect.poll(async () => (await api.element(code, '21T')).raw).toBe(0x01);
  }
  expect((await api.get('/stations/SWN', { at: before })).elements).toHaveLength(7);
  expect((await api.post('/territory', { source, replaces: 1 })).body.code).toBe('territory-changed');
});

test('a territory with errors, or that would orphan a tag, changes nothing', async () => {
  const { api } = server;
  expect((await api.post('/territory', { source: 'format: 1\nname: [' })).body.code).toBe(
    'invalid-territory',
  );
  expect((await api.post('/territory', { source: without1T() })).body).toMatchObject({
    code: 'orphans',
    detail: expect.stringContaining('YSU 1T (레일 교환)'),
  });
  expect((await api.get('/territory/versions')).items).toMatchObject([
    { inForce: true, user: 'admin' },
    { user: null },
  ]);
});

test('blocks, holders and the applied territory outlive a kill -9, and a file cannot orphan a tag', async () => {
  await server.stop('SIGKILL');
  const flags = ['--data', server.data, '--database-url', server.databaseUrl, '--port', '0'];
  expect(await gwanje(['serve', territoryFile(without1T()), ...flags])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('YSU 1T, which is tagged'),
  });
  const { api } = await server.start();
  await api.live();
  expect((await api.get('/territory')).version).toBe(2);
  expect((await api.get('/areas')).items.map(({ holder }: any) => holder)).toEqual(['admin', 'kim']);
  const { body: refusal } = await api.post('/commands', SET_ROUTE);
  expect(refusal.code).toBe('blocked');
  expect((await api.send('DELETE', `/tags/${refusal.tags[0]}?reason=done`)).status).toBe(204);
  expect((await api.post('/commands', SET_ROUTE)).status).toBe(202);
});

test('an earlier version can be brought back', async () => {
  const { api } = server;
  expect((await api.post('/territory', { version: 1 })).body).toMatchObject({
    version: 3,
    interrupted: ['SWN'],
  });
  await api.live();
  expect(await api.element('SWN', '2T')).toBeUndefined();
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { type ByteStation, ID, plainTerritory, restingStation } from '../../testing/byte-station';
import { emptyDatabase } from '../../testing/database';
import { Gwanje, gwanje, PASSWORD, territoryFile } from '../../testing/gwanje';
import { childrenOf, isRunning } from '../../testing/processes';
import { Relay } from '../../testing/relay';
import { atEnd, scratchFolder } from '../../testing/scratch';

/** Makes a steady stream of distinct changes, by counting the route's byte up. */
function generateChanges(station: ByteStation) {
  const made: number[] = [];
  const timer = setInterval(() => {
    for (let burst = 0; burst < 5 && station.unsent < 100; burst++) {
      made.push((made.length + 1) % 251);
      station.show(ID.route, made.at(-1)!);
    }
  }, 10);
  atEnd(() => clearInterval(timer));
  return { made, stop: () => clearInterval(timer) };
}

const routeChanges = async ({ api }: Gwanje) =>
  (await api.history({ type: 'indication', element: '1A-1T' })).filter(({ foundByScan }) => !foundByScan);
const alarm = async ({ api }: Gwanje, id: string) =>
  (await api.get('/alarms')).items.find((each: any) => each.id === id);

/** Each change must be in history once and in order, except for one run of them where the journal marks the crash. */
async function expectAccountedFor(server: Gwanje, made: number[]) {
  const [gap, ...otherGaps] = await server.api.history({ type: 'gap' });
  expect([gap.cause, otherGaps]).toEqual(['crash', []]);
  const stored = await routeChanges(server);
  const [before, after] = [
    stored.filter(({ seq }) => seq < gap.seq),
    stored.filter(({ seq }) => seq > gap.seq),
  ];
  expect(before.map(({ raw }) => raw)).toEqual(made.slice(0, before.length));
  expect(after.map(({ raw }) => raw)).toEqual(made.slice(made.length - after.length));
  expect(stored.length).toBeLessThanOrEqual(made.length);
  expect(await server.api.get('/stations/YSU', { at: gap.at })).toMatchObject({
    live: false,
    unknown: { code: 'serverDown' },
  });
  return { before, after };
}

test('with the database down and then a kill -9, every change is accounted for', async () => {
  const station = restingStation();
  const database = await Relay.to(await emptyDatabase());
  const territory = territoryFile(plainTerritory({ YSU: await station.listen() }));
  const server = await new Gwanje(
    ['serve', territory, '--database-url', database.url],
    scratchFolder(),
  ).start();
  const { api } = server;
  await api.live();
  const feed = await api.feed();
  feed.send('watch', { stations: ['YSU'] });
  await expect.poll(() => feed.of('snapshot')).toHaveLength(1);
  const { made, stop } = generateChanges(station);
  await expect.poll(() => made.length).toBeGreaterThan(200);

  database.cut();
  await expect.poll(() => alarm(server, 'system.database')).toMatchObject({ active: true });
  expect((await api.send('GET', '/history')).body.code).toBe('database-unavailable');
  // People can still log in while the database is down.
  expect((await api.post('/login', { username: 'admin', password: PASSWORD })).status).toBe(200);
  station.onControl = () => station.show(ID.switch21, 0x02);
  expect(await api.command('YSU', '21', 'switch.reverse')).toMatchObject({ status: 'confirmed' });
  station.show(ID.power, 0x37);
  await expect.poll(() => alarm(server, 'power.upsFailed/YSU/POWER')).toBeDefined();
  await api.post('/alarms/acknowledge', { ids: ['power.upsFailed/YSU/POWER'] });

  // The server is killed just as a control arrives, so the command survives only if it was recorded before sending.
  const shown = feed.facts('indication').filter(({ id }) => id === ID.route).length;
  const killed = new Promise((resolve) => (station.onControl = () => resolve(server.stop('SIGKILL'))));
  api.post('/commands', { station: 'YSU', element: '21', action: 'switch.normal' }).catch(() => {});
  await killed;
  database.mend();
  await server.start();
  await server.api.live();
  const count = made.length;
  await expect.poll(() => made.length).toBeGreaterThan(count + 100);
  stop();
  await expect
    .poll(async () => [station.unsent, (await routeChanges(server)).at(-1).raw])
    .toEqual([0, made.at(-1)]);

  const { before, after } = await expectAccountedFor(server, made);
  expect(before.length).toBeGreaterThanOrEqual(shown);
  expect(after.length).toBeGreaterThan(100);
  const commands = await server.api.history({ type: 'command' });
  expect(commands.filter(({ command }) => command.done)).toMatchObject([
    { action: 'switch.reverse', status: 'confirmed' },
    { action: 'switch.normal', status: 'unknown', user: 'admin' },
  ]);
  expect(station.acted).toHaveLength(2);
  expect(await alarm(server, 'power.upsFailed/YSU/POWER')).toMatchObject({
    active: true,
    acknowledgedBy: 'admin',
    count: 1,
  });
  expect(await alarm(server, 'system.database')).toMatchObject({ active: false });
  expect(await alarm(server, 'system.crash')).toMatchObject({ acknowledged: false });
  expect((await api.send('GET', '/login')).status).toBe(200);
});

test('its own PostgreSQL is restarted when it stops, and the server starts again after a kill -9', async () => {
  const station = restingStation();
  const territory = territoryFile(plainTerritory({ YSU: await station.listen() }));
  const server = await new Gwanje(['serve', territory], scratchFolder()).start();
  await server.api.live();
  const { made, stop } = generateChanges(station);

  process.kill(childrenOf(server, 'postgres')[0]!, 'SIGQUIT');
  await expect
    .poll(() => alarm(server, 'system.database'), { timeout: 60_000 })
    .toMatchObject({ active: false });
  stop();
  await expect.poll(async () => (await routeChanges(server)).map(({ raw }) => raw)).toEqual(made);

  const second = await gwanje(['serve', territory, '--data', server.data, '--port', '0']);
  expect(second).toMatchObject({ code: 1, stderr: expect.stringContaining('in use by another Gwanje') });

  const [survivor] = childrenOf(server, 'postgres');
  await server.stop('SIGKILL');
  await server.start();
  expect(isRunning(survivor!)).toBe(false);
  expect((await expectAccountedFor(server, made)).before).toHaveLength(made.length);

  const children = childrenOf(server, '');
  expect(await server.stop()).toBe(0);
  expect(children.filter(isRunning)).toEqual([]);
  expect(readFileSync(join(server.data, 'postgres.log'), 'utf8')).toMatch(/database system is shut down\n$/);
});

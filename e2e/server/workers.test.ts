import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, expect, test } from 'vitest';
import { ID, plainTerritory, restingStation } from '../../testing/byte-station';
import { type Gwanje, startServe } from '../../testing/gwanje';
import { childrenOf, isRunning } from '../../testing/processes';

const stations = { A: restingStation(), B: restingStation() };
let server: Gwanje;

beforeAll(async () => {
  server = await startServe(plainTerritory({ A: await stations.A.listen(), B: await stations.B.listen() }));
  await server.api.live();
});

const workers = () => childrenOf(server, 'field-worker');

test("a dead worker's stations are unknown until it is restarted, and the other's stay live", async () => {
  const { api } = server;
  const feed = await api.feed();
  process.kill(workers()[0]!, 'SIGKILL');
  await expect
    .poll(() => feed.facts('link'))
    .toMatchObject([{ live: false, cause: 'workerDown' }, { live: true }]);
  expect(feed.facts('alarm').map(({ event, alarm }) => [event, alarm.id])).toEqual([
    ['raised', 'system.worker'],
    ['cleared', 'system.worker'],
  ]);
  expect(workers()).toHaveLength(2);
});

test('a worker that hangs is replaced, and the command that it held is never sent', async () => {
  const { api } = server;
  const frozen = workers();
  for (const pid of frozen) process.kill(pid, 'SIGSTOP');
  const command = await api.command('A', '21', 'switch.reverse');
  expect(command).toMatchObject({ status: 'unknown', explanation: { code: 'worker-down' } });
  await expect.poll(() => frozen.some(isRunning)).toBe(false);
  await api.live();
  const { polls } = stations.A;
  await expect.poll(() => stations.A.polls).toBeGreaterThan(polls + 10);
  expect(stations.A.controls).toEqual([]);
});

test('a server that is behind the field shows nothing as live, and still keeps every change', async () => {
  const { api, child } = server;
  const feed = await api.feed();
  feed.send('watch', { stations: ['A'] });
  await expect.poll(() => feed.of('snapshot')).toHaveLength(1);
  child.kill('SIGSTOP');
  try {
    stations.A.show(ID.track1T, 0x02);
    const { polls } = stations.A;
    await expect.poll(() => stations.A.polls).toBeGreaterThan(polls + 2);
    await sleep(5500);
  } finally {
    child.kill('SIGCONT');
  }
  await expect.poll(() => feed.closedWith).toBe(4503);
  expect(feed.facts('indication')).toEqual([]);
  const alarms = async () =>
    (await api.history({ type: 'alarm' })).flatMap(({ event, alarm }) =>
      alarm.id === 'system.behind' ? event : [],
    );
  await expect.poll(async () => (await alarms()).slice(-2)).toEqual(['raised', 'cleared']);
  await api.live();
  expect(await api.history({ station: 'A', type: 'indication' })).toMatchObject([
    { element: '1T', raw: 0x02 },
  ]);
});

test('no worker outlives a server that is killed', async () => {
  const orphans = workers();
  await server.stop('SIGKILL');
  await expect.poll(() => orphans.filter(isRunning)).toEqual([]);
});

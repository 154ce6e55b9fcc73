import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { sql } from '../../testing/database';
import { until } from '../../testing/until';
import { ID, SWITCHES } from './recording-station';
import { POLL_MS, TestCluster, type TestNode } from './test-cluster';

const MAX_RUN_MS = 900_000;

const cluster = new TestCluster();
const recoveries: { failure: string; seconds: number }[] = [];
let loadTimer: NodeJS.Timeout;
let underLoad = true;
let commanding: Promise<void>;

async function sendCommands() {
  const untilMs = performance.now() + MAX_RUN_MS;
  for (let count = 0; underLoad && performance.now() < untilMs; count++, await sleep(100)) {
    const { code, station } = cluster.stations[count % cluster.stations.length]!;
    const index = Math.floor(count / cluster.stations.length) % SWITCHES;
    const action = station.states[2 + index] === 0x01 ? 'switch.reverse' : 'switch.normal';
    cluster
      .api()
      .post('/commands', { station: code, element: `P${index}`, action })
      .catch(() => {});
  }
}

/** Injects a failure, and records how long it takes until a later change at every station shows on a healthy node. */
async function expectRecovery(failure: string, injectFailure: () => unknown) {
  await cluster.waitUntilBalanced();
  const startedMs = performance.now();
  await injectFailure();
  const raw = recoveries.length % 2 ? 0x01 : 0x02;
  for (const { station } of cluster.stations) station.show(ID.marker, raw);
  await expect
    .poll(async () => {
      const switches = await Promise.all(
        cluster.stations.map(({ code }) => cluster.api().element(code, '21')),
      );
      return switches.map((each) => each.raw);
    })
    .toEqual(cluster.stations.map(() => raw));
  recoveries.push({ failure, seconds: Math.round((performance.now() - startedMs) / 100) / 10 });
}

const markingUnhealthy = (node: TestNode, injectFailure: () => unknown) => () =>
  [cluster.healthy.delete(node), injectFailure()][1];

async function restart(node: TestNode) {
  await node.server.start({ logIn: false });
  cluster.healthy.add(node);
}

async function findStandby() {
  const active = await cluster.controlNode();
  return cluster.nodes.find((node) => node !== active)!;
}

beforeAll(async () => {
  await cluster.start();
  await cluster.waitUntilBalanced();
  loadTimer = setInterval(() => cluster.stations.forEach((station) => station.change()), 100);
  commanding = sendCommands();
});

afterAll(() => {
  underLoad = false;
  clearInterval(loadTimer);
  console.table(recoveries);
  if (process.env.CLUSTER_LOGS)
    for (const { name, server } of cluster.nodes) console.log(name, server.output);
});

test('the node in control is killed: tags, areas, numbers, alarms and logins carry over', async () => {
  const api = cluster.api();
  await api.post('/tags', { station: 'S1', element: '21', type: 'block', text: 'works' });
  await api.post('/trains/commands', { action: 'insert', number: 'A101', station: 'S0', track: '1T' });
  cluster.stations[0]!.station.show(ID.track, 0x13);
  await expect
    .poll(async () => (await api.get('/alarms')).items)
    .toContainEqual(expect.objectContaining({ element: '1T' }));
  await api.post('/areas/commands', { action: 'take', area: 'all' });

  const node = await cluster.controlNode();
  await expectRecovery(
    'control node killed',
    markingUnhealthy(node, () => node.server.stop('SIGKILL')),
  );
  const after = cluster.api();
  expect(
    (await after.post('/commands', { station: 'S1', element: '21', action: 'switch.reverse' })).body.code,
  ).toBe('blocked');
  expect((await after.get('/areas')).items).toMatchObject([{ holder: 'admin' }]);
  expect((await after.get('/trains')).items).toMatchObject([{ number: 'A101' }]);
  const conditions = (await after.get('/alarms')).items.map(({ condition }: any) => condition);
  expect(conditions).toEqual(expect.arrayContaining(['track.failed', 'system.node', 'system.crash']));
  await restart(node);
});

test('a field node is killed: a control that it had sent ends as unknown', async () => {
  await cluster.waitUntilBalanced();
  const node = await findStandby();
  const replies = cluster.stations.map(({ station }) => station.reply);
  // The previous test left a block on S1.
  const targets = cluster.stationsOf(node).filter(({ code }) => code !== 'S1');
  for (const { station } of targets)
    station.reply = (bytes, { type, data }) =>
      (type !== 0x30 || data[2] !== ID.marker) && station.write(bytes);
  const ids = await Promise.all(
    targets.map(
      async ({ code }) =>
        (await cluster.api().post('/commands', { station: code, element: '21', action: 'switch.normal' }))
          .body.id,
    ),
  );
  await node.server.stop('SIGKILL');
  cluster.healthy.delete(node);
  cluster.stations.forEach(({ station }, index) => (station.reply = replies[index]!));
  const outcomes = await Promise.all(ids.filter(Boolean).map((id) => cluster.api().outcome(id)));
  expect(outcomes.map(({ status }) => status)).toContain('unknown');
  await restart(node);
  await expectRecovery(
    'field node killed',
    markingUnhealthy(node, () => node.server.stop('SIGKILL')),
  );
  await restart(node);
});

test.each([
  ['control node frozen', true],
  ['control node frozen, its workers not', false],
])('%s, and woken', async (failure, withWorkers) => {
  const node = await cluster.controlNode();
  await expectRecovery(
    failure,
    markingUnhealthy(node, () => cluster.signal(node, 'SIGSTOP', withWorkers)),
  );
  cluster.signal(node, 'SIGCONT', withWorkers);
  cluster.healthy.add(node);
});

test('a node is cut off from NATS: it shows nothing as live, and takes no command', async () => {
  const node = await cluster.controlNode();
  await expectRecovery(
    'control node cut off',
    markingUnhealthy(node, () => node.relays.forEach((relay) => relay.cut())),
  );
  const api = cluster.api(node);
  expect((await api.get('/stations')).items.filter(({ live }: any) => live)).toEqual([]);
  expect((await fetch(`${node.server.url}/health/ready`)).status).toBe(503);
  for (const relay of node.relays) relay.mend();
  cluster.healthy.add(node);
});

test('the leading NATS member is killed, and later frozen', async () => {
  // Links keep running until their leases expire, so a change made sooner would arrive before the outage begins.
  const leasesRunOut = () => sleep(2000);
  const killed = await cluster.leaseLeader();
  await expectRecovery('NATS leader killed', () => killed.kill().then(leasesRunOut));
  await killed.start();
  const frozen = await cluster.leaseLeader();
  await expectRecovery('NATS leader frozen', () => frozen.child.kill('SIGSTOP') && leasesRunOut());
  frozen.child.kill('SIGCONT');
  await cluster.leaseLeader();
});

test('PostgreSQL is cut off, and control is then killed: the centre keeps working', async () => {
  await expectRecovery('PostgreSQL cut off', () => cluster.database.cut());
  const databaseAlarm = async () =>
    (await cluster.api().get('/alarms')).items.find(({ id }: any) => id === 'system.database')?.active;
  await expect.poll(databaseAlarm).toBe(true);
  const node = await cluster.controlNode();
  await expectRecovery(
    'control node killed meanwhile',
    markingUnhealthy(node, () => node.server.stop('SIGKILL')),
  );
  cluster.database.mend();
  await restart(node);
  await expect
    .poll(async () =>
      (await cluster.api().get('/system')).nodes.some(({ journal }: any) => journal?.databaseFault === null),
    )
    .toBe(true);
});

test('PostgreSQL is frozen, then killed', async () => {
  const sessions = await sql(
    cluster.postgres.url,
    `SELECT pid FROM pg_stat_activity WHERE application_name LIKE 'gwanje%'`,
  );
  const signalAll = (signal: string) => sessions.forEach(({ pid }) => process.kill(pid, signal));
  await expectRecovery('PostgreSQL frozen', () => signalAll('SIGSTOP'));
  signalAll('SIGCONT');
  const [{ pid }] = await sql(
    cluster.postgres.url,
    `SELECT pid FROM pg_stat_activity WHERE application_name = 'gwanje journal'`,
  );
  // When one of its sessions is killed, PostgreSQL ends all the others and recovers from its log.
  await expectRecovery('PostgreSQL crashed', () => process.kill(pid, 'SIGKILL'));
  await until(() => sql(cluster.postgres.url, 'SELECT 1'));
});

test('a planned stop hands over, and marks no crash', async () => {
  await cluster.waitUntilBalanced();
  const [node, gaps] = [await cluster.controlNode(), () => cluster.api().history({ type: 'gap' })];
  const before = await gaps();
  let stopped: Promise<number | null>;
  await expectRecovery(
    'planned stop of the control node',
    markingUnhealthy(node, () => {
      stopped = node.server.stop();
      return until(() => expect(node.server.output).toContain('"control":false,"links":0'));
    }),
  );
  expect(await stopped!).toBe(0);
  expect(await gaps()).toEqual(before);
  await restart(node);
});

test('a territory applied on one node reaches all, and a web-only node joins with the whole picture', async () => {
  await cluster.waitUntilBalanced();
  const changed = structuredClone(cluster.territory);
  changed.links[3].pollMs = 300;
  const { body } = await cluster
    .api(await findStandby())
    .post('/territory', { source: JSON.stringify(changed) });
  expect(body.interrupted).toEqual(['S3']);
  await cluster.waitUntilBalanced();
  const late = await cluster.addNode('w', '--roles', 'web');
  for (const node of [...cluster.nodes, late]) {
    await cluster.api(node).live();
    expect((await cluster.api(node).get('/territory')).version).toBe(body.version);
    expect((await cluster.api(node).get('/tags')).items).toHaveLength(1);
  }
  await late.server.stop();
});

test('no station ever had two masters', () => {
  for (const { code, sessions, overlaps } of cluster.stations) {
    expect(sessions.length, code).toBeGreaterThan(1);
    expect(overlaps, code).toEqual([]);
  }
});

test('no control was acted on twice, or without its record', async () => {
  underLoad = false;
  await commanding;
  const facts = await cluster.api().history({ type: 'command' });
  const commands = [...new Map(facts.map(({ command }) => [command.id, command])).values()];
  let total = 0;
  for (const { code, station } of cluster.stations) {
    for (const id of new Set(station.acted.map((data) => data[2]!))) {
      const acted = station.acted.filter((data) => data[2] === id).length;
      const ours = commands.filter((each) => each.station === code && each.elementId === id);
      const maybeSent = ours.filter(
        ({ status, explanation }) => status !== 'refused' && !/^Not sent/.test(explanation?.text.en),
      );
      expect(acted, `${code} ${id}`).toBeLessThanOrEqual(maybeSent.length);
      total += acted;
    }
  }
  expect(total).toBeGreaterThan(100);
});

test('every change is in history once and in order, or inside a marked gap', async () => {
  clearInterval(loadTimer);
  await expectRecovery('nothing', () => {});
  recoveries.pop();
  const [{ count, last }] = await sql(
    cluster.postgres.url,
    'SELECT count(DISTINCT seq) = count(*) AS count, max(seq) = count(*) AS last FROM journal',
  );
  expect([count, last]).toEqual([true, true]);

  const breaks = [
    ...(await cluster.api().history({ type: 'gap' })),
    ...(await cluster.api().history({ type: 'server' })),
  ];
  let [kept, inGaps] = [0, 0];
  for (const { code, changes } of cluster.stations) {
    const links = await cluster.api().history({ station: code, type: 'link' });
    const gaps = [...breaks, ...links.filter(({ live }) => !live)].map(({ seq, at, heardAt }) => ({
      // A change waits at its station for the next poll, so it can be older than the report that was lost.
      from: (heardAt ?? Date.parse(at)) - 3 * POLL_MS,
      to: Date.parse(links.find((link) => link.live && link.seq > seq).at),
    }));
    const rows = (await cluster.api().history({ station: code, type: 'indication', kind: 'heater' })).filter(
      ({ foundByScan }) => !foundByScan,
    );
    let next = 0;
    for (const change of changes) {
      const row = rows[next];
      if (row?.element === change.element && row.raw === change.raw) [next, kept] = [next + 1, kept + 1];
      else if (gaps.some(({ from, to }) => from <= change.at && change.at <= to)) inGaps++;
      else expect.fail(`${code} lost ${JSON.stringify(change)}; history has ${JSON.stringify(row)}`);
    }
    expect(next, code).toBe(rows.length);
  }
  console.log(`${kept} changes are in history, and ${inGaps} inside marked gaps.`);
  expect(kept).toBeGreaterThan(inGaps);
});

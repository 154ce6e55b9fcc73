import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { sql } from '../../testing/database';
import { until } from '../../testing/until';
import { type Node, POLL_MS, Rig } from './rig';
import { ID, SWITCHES } from './witness';

const MOST_RUN_MS = 900_000;

const rig = new Rig();
const recoveries: { failure: string; seconds: number }[] = [];
let load: NodeJS.Timeout;
let loaded = true;
let commanding: Promise<void>;

async function keepCommanding() {
  const untilMs = performance.now() + MOST_RUN_MS;
  for (let count = 0; loaded && performance.now() < untilMs; count++, await sleep(100)) {
    const { code, station } = rig.witnesses[count % rig.witnesses.length]!;
    const index = Math.floor(count / rig.witnesses.length) % SWITCHES;
    const action = station.states[2 + index] === 0x01 ? 'switch.reverse' : 'switch.normal';
    rig
      .api()
      .post('/commands', { station: code, element: `P${index}`, action })
      .catch(() => {});
  }
}

/** Does harm, and notes how long it is until a change made afterwards shows at every station of a healthy node. */
async function survives(failure: string, harm: () => unknown) {
  await rig.settled();
  const startedMs = performance.now();
  await harm();
  const raw = recoveries.length % 2 ? 0x01 : 0x02;
  for (const { station } of rig.witnesses) station.show(ID.marker, raw);
  await expect
    .poll(async () => {
      const switches = await Promise.all(rig.witnesses.map(({ code }) => rig.api().element(code, '21')));
      return switches.map((each) => each.raw);
    })
    .toEqual(rig.witnesses.map(() => raw));
  recoveries.push({ failure, seconds: Math.round((performance.now() - startedMs) / 100) / 10 });
}

const without = (node: Node, harm: () => unknown) => () => [rig.healthy.delete(node), harm()][1];

async function restart(node: Node) {
  await node.server.start({ logIn: false });
  rig.healthy.add(node);
}

async function standby() {
  const active = await rig.inControl();
  return rig.nodes.find((node) => node !== active)!;
}

beforeAll(async () => {
  await rig.start();
  await rig.settled();
  load = setInterval(() => rig.witnesses.forEach((witness) => witness.change()), 100);
  commanding = keepCommanding();
});

afterAll(() => {
  loaded = false;
  clearInterval(load);
  console.table(recoveries);
  if (process.env.CLUSTER_LOGS) for (const { name, server } of rig.nodes) console.log(name, server.output);
});

test('the node in control is killed: tags, areas, numbers, alarms and logins carry over', async () => {
  const api = rig.api();
  await api.post('/tags', { station: 'S1', element: '21', type: 'block', text: 'works' });
  await api.post('/trains/commands', { action: 'insert', number: 'A101', station: 'S0', track: '1T' });
  rig.witnesses[0]!.station.show(ID.track, 0x13);
  await expect
    .poll(async () => (await api.get('/alarms')).items)
    .toContainEqual(expect.objectContaining({ element: '1T' }));
  await api.post('/areas/commands', { action: 'take', area: 'all' });

  const node = await rig.inControl();
  await survives(
    'control node killed',
    without(node, () => node.server.stop('SIGKILL')),
  );
  const after = rig.api();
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
  await rig.settled();
  const node = await standby();
  const replies = rig.witnesses.map(({ station }) => station.reply);
  // The test before has left a block on S1.
  const targets = rig.witnessesOf(node).filter(({ code }) => code !== 'S1');
  for (const { station } of targets)
    station.reply = (bytes, { type, data }) =>
      (type !== 0x30 || data[2] !== ID.marker) && station.write(bytes);
  const ids = await Promise.all(
    targets.map(
      async ({ code }) =>
        (await rig.api().post('/commands', { station: code, element: '21', action: 'switch.normal' })).body
          .id,
    ),
  );
  await node.server.stop('SIGKILL');
  rig.healthy.delete(node);
  rig.witnesses.forEach(({ station }, index) => (station.reply = replies[index]!));
  const outcomes = await Promise.all(ids.filter(Boolean).map((id) => rig.api().outcome(id)));
  expect(outcomes.map(({ status }) => status)).toContain('unknown');
  await restart(node);
  await survives(
    'field node killed',
    without(node, () => node.server.stop('SIGKILL')),
  );
  await restart(node);
});

test.each([
  ['control node frozen', true],
  ['control node frozen, its workers not', false],
])('%s, and woken', async (failure, withWorkers) => {
  const node = await rig.inControl();
  await survives(
    failure,
    without(node, () => rig.signal(node, 'SIGSTOP', withWorkers)),
  );
  rig.signal(node, 'SIGCONT', withWorkers);
  rig.healthy.add(node);
});

test('a node is cut off from NATS: it shows nothing as live, and takes no command', async () => {
  const node = await rig.inControl();
  await survives(
    'control node cut off',
    without(node, () => node.relays.forEach((relay) => relay.cut())),
  );
  const api = rig.api(node);
  expect((await api.get('/stations')).items.filter(({ live }: any) => live)).toEqual([]);
  expect((await fetch(`${node.server.url}/health/ready`)).status).toBe(503);
  for (const relay of node.relays) relay.mend();
  rig.healthy.add(node);
});

test('the leading NATS member is killed, and later frozen', async () => {
  // Links run on until their leases end, so an earlier change would get through before the outage.
  const leasesRunOut = () => sleep(2000);
  const killed = await rig.leaseLeader();
  await survives('NATS leader killed', () => killed.kill().then(leasesRunOut));
  await killed.start();
  const frozen = await rig.leaseLeader();
  await survives('NATS leader frozen', () => frozen.child.kill('SIGSTOP') && leasesRunOut());
  frozen.child.kill('SIGCONT');
  await rig.leaseLeader();
});

test('PostgreSQL is cut off, and control is then killed: the room goes on', async () => {
  await survives('PostgreSQL cut off', () => rig.database.cut());
  const databaseAlarm = async () =>
    (await rig.api().get('/alarms')).items.find(({ id }: any) => id === 'system.database')?.active;
  await expect.poll(databaseAlarm).toBe(true);
  const node = await rig.inControl();
  await survives(
    'control node killed meanwhile',
    without(node, () => node.server.stop('SIGKILL')),
  );
  rig.database.mend();
  await restart(node);
  await expect
    .poll(async () =>
      (await rig.api().get('/system')).nodes.some(({ journal }: any) => journal?.databaseFault === null),
    )
    .toBe(true);
});

test('PostgreSQL is frozen, then killed', async () => {
  const sessions = await sql(
    rig.postgres.url,
    `SELECT pid FROM pg_stat_activity WHERE application_name LIKE 'gwanje%'`,
  );
  const signalAll = (signal: string) => sessions.forEach(({ pid }) => process.kill(pid, signal));
  await survives('PostgreSQL frozen', () => signalAll('SIGSTOP'));
  signalAll('SIGCONT');
  const [{ pid }] = await sql(
    rig.postgres.url,
    `SELECT pid FROM pg_stat_activity WHERE application_name = 'gwanje journal'`,
  );
  // PostgreSQL answers the death of one session by ending all, and recovering from its log.
  await survives('PostgreSQL crashed', () => process.kill(pid, 'SIGKILL'));
  await until(() => sql(rig.postgres.url, 'SELECT 1'));
});

test('a planned stop hands over, and marks no crash', async () => {
  await rig.settled();
  const [node, gaps] = [await rig.inControl(), () => rig.api().history({ type: 'gap' })];
  const before = await gaps();
  let stopped: Promise<number | null>;
  await survives(
    'planned stop of the control node',
    without(node, () => {
      stopped = node.server.stop();
      return until(() => expect(node.server.output).toContain('"control":false,"links":0'));
    }),
  );
  expect(await stopped!).toBe(0);
  expect(await gaps()).toEqual(before);
  await restart(node);
});

test('a territory applied on one node reaches all, and a web-only node joins with the whole picture', async () => {
  await rig.settled();
  const changed = structuredClone(rig.territory);
  changed.links[3].pollMs = 300;
  const { body } = await rig.api(await standby()).post('/territory', { source: JSON.stringify(changed) });
  expect(body.interrupted).toEqual(['S3']);
  await rig.settled();
  const late = await rig.addNode('w', '--roles', 'web');
  for (const node of [...rig.nodes, late]) {
    await rig.api(node).live();
    expect((await rig.api(node).get('/territory')).version).toBe(body.version);
    expect((await rig.api(node).get('/tags')).items).toHaveLength(1);
  }
  await late.server.stop();
});

test('no station ever had two masters', () => {
  for (const { code, spells, overlaps } of rig.witnesses) {
    expect(spells.length, code).toBeGreaterThan(1);
    expect(overlaps, code).toEqual([]);
  }
});

test('no control was acted on twice, or without its record', async () => {
  loaded = false;
  await commanding;
  const facts = await rig.api().history({ type: 'command' });
  const commands = [...new Map(facts.map(({ command }) => [command.id, command])).values()];
  let total = 0;
  for (const { code, station } of rig.witnesses) {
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
  clearInterval(load);
  await survives('nothing', () => {});
  recoveries.pop();
  const [{ count, last }] = await sql(
    rig.postgres.url,
    'SELECT count(DISTINCT seq) = count(*) AS count, max(seq) = count(*) AS last FROM journal',
  );
  expect([count, last]).toEqual([true, true]);

  const breaks = [
    ...(await rig.api().history({ type: 'gap' })),
    ...(await rig.api().history({ type: 'server' })),
  ];
  let [kept, excused] = [0, 0];
  for (const { code, made } of rig.witnesses) {
    const links = await rig.api().history({ station: code, type: 'link' });
    const gaps = [...breaks, ...links.filter(({ live }) => !live)].map(({ seq, at, heardAt }) => ({
      // A change waits at its station for the next poll, so it is that much older than the report that was lost.
      from: (heardAt ?? Date.parse(at)) - 3 * POLL_MS,
      to: Date.parse(links.find((link) => link.live && link.seq > seq).at),
    }));
    const rows = (await rig.api().history({ station: code, type: 'indication', kind: 'heater' })).filter(
      ({ foundByScan }) => !foundByScan,
    );
    let next = 0;
    for (const change of made) {
      const row = rows[next];
      if (row?.element === change.element && row.raw === change.raw) [next, kept] = [next + 1, kept + 1];
      else if (gaps.some(({ from, to }) => from <= change.at && change.at <= to)) excused++;
      else expect.fail(`${code} lost ${JSON.stringify(change)}; history has ${JSON.stringify(row)}`);
    }
    expect(next, code).toBe(rows.length);
  }
  console.log(`${kept} changes are in history, and ${excused} inside marked gaps.`);
  expect(kept).toBeGreaterThan(excused);
});

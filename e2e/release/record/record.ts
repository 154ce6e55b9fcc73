// Writes a release's fixture. tools/pin-release.js runs it under Vitest, whose helpers and PostgreSQL it needs.
import { cpSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Gwanje } from '../../../testing/gwanje';
import { childrenOf } from '../../../testing/processes';
import { scratchFolder } from '../../../testing/scratch';
import { until } from '../../../testing/until';
import { Client, lastingPartOf, titleOf } from '../client';
import type { Help } from '../compare/help';
import { metricsOf, missingFields } from '../compare/values';
import { type Exchange, Fixture, migrationHashes } from '../fixture';
import { mapLimited, Product } from '../product';
import { openStored, storedPartOf } from '../stored';
import { elementIdsOf, helpOf, jsonOutputOf } from '../verbs';
import * as script from './script';

const release = new Product(process.env.PIN_CHECKOUT!);
const fixture = new Fixture(process.env.PIN_FIXTURE!);

const filesIn = (folder: string, ending: string) =>
  readdirSync(fixture.path(folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`)
    .sort();

test('files', async () => {
  cpSync(script.INPUTS, fixture.path('inputs'), { recursive: true });
  cpSync(join(release.root, 'examples'), fixture.path('examples'), {
    recursive: true,
    filter: (path) => !path.endsWith('disturbances'),
  });
  const ids = await mapLimited([...filesIn('examples', '.yaml'), 'inputs/line.yaml'], async (name) => {
    const checked = await elementIdsOf(release, fixture.path(name));
    expect(checked, name).toMatchObject({ ok: true });
    return [name, checked];
  });
  fixture.write('element-ids.json.gz', Object.fromEntries(ids));
  const schema = readFileSync(join(release.root, 'docs/territory.schema.json'), 'utf8');
  fixture.write('territory.schema.json.gz', JSON.parse(schema));
  const migrations = migrationHashes(release.root);
  expect(migrations).not.toEqual({});
  fixture.write('migrations.json', migrations);
});

test('verbs', async () => {
  const helps: Record<string, Help> = {};
  const verbs = ['gwanje'];
  for (const verb of verbs) {
    helps[verb] = await helpOf(release, verb);
    verbs.push(...helps[verb].verbs.map((name) => `${verb} ${name}`));
  }
  fixture.write('help.json', helps);

  const isRun = (verb: string) =>
    script.JSON_VERBS.some((args) => `gwanje ${args.join(' ')}`.startsWith(verb));
  expect(
    verbs.filter((verb) => helps[verb]!.flags['--json'] && !isRun(verb)),
    'missing from JSON_VERBS',
  ).toEqual([]);
  const outputs = await mapLimited(script.JSON_VERBS, async (args) => ({
    args,
    ...(await jsonOutputOf(release, fixture, args)),
  }));
  fixture.write('json-outputs.json', outputs);
});

async function workShift() {
  const args = ['demo', fixture.path('inputs/line.yaml'), ...script.DEMO_ARGS];
  const server = await release.start(args, scratchFolder(), script.SHIFT_TIME);
  const get = async (path: string) => (await client.play({ as: 'admin', method: 'GET', path })).body;
  const client = new Client(server.url, { admin: await server.logIn() });
  const api = await get('/api/v1/openapi.json');
  const exchanges: Exchange[] = [];
  for (const step of script.shiftSteps(api)) {
    const answer = await client.play(step);
    if (process.env.PIN_TRACE)
      console.log(titleOf(step), answer.status, answer.body?.code ?? '', answer.body?.detail ?? '');
    expect(answer.status, titleOf(step)).not.toBe(500);
    exchanges.push({ step, answer: lastingPartOf(step, answer) });
  }
  return {
    server,
    client,
    get,
    api,
    exchanges,
    socketFields: client.socketFields(),
    metrics: metricsOf(await get('/metrics')),
  };
}

/** Freezes the server's own PostgreSQL, which it would start again if it ended. Gives the frozen processes. */
function freezeDatabase(server: Gwanje): number[] {
  const [main] = childrenOf(server, 'postgres');
  process.kill(main!, 'SIGSTOP');
  const helpers = childrenOf({ child: { pid: main } } as Gwanje, '');
  for (const pid of helpers) process.kill(pid, 'SIGSTOP');
  return [...helpers, main!];
}

const spooledFacts = (folder: string): any[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.jsonl'))
    .sort()
    .flatMap((name) => readFileSync(join(folder, name), 'utf8').split('\n').slice(0, -1))
    .flatMap((line) => JSON.parse(line));

test('a shift, and what it stored', async () => {
  // What only one of two shifts hears depends on timing, and cannot be asked of a later commit.
  const first = await workShift();
  await first.server.stop();
  const { server, client, get, api, exchanges, socketFields, metrics } = await workShift();
  expect(exchanges).toEqual(first.exchanges);
  const inBoth = (a: string[], b: string[]) => a.filter((field) => missingFields([field], b).length === 0);
  fixture.write('openapi.json.gz', api);
  fixture.write('shift.json', {
    time: script.SHIFT_TIME,
    args: script.DEMO_ARGS,
    exchanges,
    socketFields: inBoth(socketFields, first.socketFields),
    metrics: inBoth(metrics, first.metrics),
  });

  const { facts: storedLive } = await get('/api/v1/replay/facts?after=0&limit=1000');
  const spool = join(server.data, 'spool');
  const frozen = freezeDatabase(server);
  try {
    for (const step of script.outageSteps)
      expect((await client.play(step)).status, titleOf(step)).toBeLessThan(300);
    const { seq } = (await server.api.get('/system')).nodes[0].journal;
    await until(() => expect(spooledFacts(spool).at(-1).seq).toBeGreaterThanOrEqual(seq));
  } finally {
    await server.stop('SIGKILL');
    for (const pid of frozen) process.kill(pid, 'SIGKILL');
  }
  // `backup` would first store the spool.
  cpSync(spool, fixture.path('spool'), { recursive: true });
  renameSync(spool, `${spool}.aside`);
  const said = await release.succeed('backup', fixture.path('backup.zip'), '--data', server.data);
  const backupSeq = Number(/(\d+)\s*$/.exec(said)![1]);
  const spooled = spooledFacts(fixture.path('spool'));
  expect(spooled.filter(({ seq }) => seq > backupSeq).length).toBeGreaterThan(script.outageSteps.length);

  const tokens = Object.fromEntries(
    script.STORED_TOKENS.map((name) => [name, { token: client.saved[name].token }]),
  );
  const time = script.OPENING_TIME;
  // Replay leaves out a switch's throws, which /maintenance counts.
  const facts = [
    ...storedLive,
    ...spooled.filter(({ seq, type }) => seq > storedLive.at(-1).seq && type !== 'throw'),
  ];
  for (const [kind, lastSeq] of [
    ['backup', backupSeq],
    ['spool', spooled.at(-1).seq],
  ] as const) {
    const opened = await openStored(release, fixture, kind, time);
    const reader = new Client(opened.url, tokens);
    const held = facts.filter(({ seq }) => seq <= lastSeq);
    const shown = [];
    for (const step of script.openingSteps(held)) {
      const answer = storedPartOf(step, await reader.play(step), time, lastSeq);
      if (!step.path.endsWith('/login')) expect(answer.status, titleOf(step)).toBe(200);
      // The release itself must give back every fact that it wrote.
      if (step.path.includes('/replay/facts')) expect(answer.body.facts).toEqual(held);
      shown.push({ step, answer });
    }
    await opened.stop();
    fixture.write(`${kind}.json.gz`, { time, lastSeq, tokens, exchanges: shown });
  }
});

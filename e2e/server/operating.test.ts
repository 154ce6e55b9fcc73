import { beforeAll, describe, expect, test } from 'vitest';
import { ID, plainTerritory, restingStation } from '../../testing/byte-station';
import { emptyDatabase, sql } from '../../testing/database';
import { gwanje, PASSWORD, startServe, territoryFile } from '../../testing/gwanje';
import { scratchFolder } from '../../testing/scratch';

const station = restingStation();
let server: Awaited<ReturnType<typeof startServe>>;
let file: string;

beforeAll(async () => {
  const territory = plainTerritory({ A: await station.listen() }, 250);
  file = territoryFile(territory);
  server = await startServe(territory, '--log', 'debug');
  await server.api.live();
});

test.each([
  [['serve'], {}, /missing required argument/],
  [['serve', 'x.yaml'], { GWANJE_PORT: 'high' }, /GWANJE_PORT.*whole number from 0 to 65535/],
  [['serve', 'x.yaml', '--roles', 'field,king'], {}, /field,control,web/],
])('wrong usage exits with 2: %s %o', async (args, env, complaint) => {
  expect(await gwanje(args, env)).toMatchObject({ code: 2, stderr: expect.stringMatching(complaint) });
});

describe('a start that fails gives one line with the cause and the remedy, and contacts no station', () => {
  const unreachable = 'postgres://someone:a-secret@127.0.0.1:1/gwanje';
  test.each<[string, () => string[] | Promise<string[]>, RegExp]>([
    [
      'a port in use',
      async () => ['--port', new URL(server.url).port, '--database-url', await emptyDatabase()],
      /port \d+ is in use; .*--port/,
    ],
    ['a data folder in use', () => ['--data', server.data], /in use.*; .*--data/],
    [
      'an unreachable database',
      () => ['--database-url', unreachable],
      /at 127.0.0.1:1\/gwanje: .*; start PostgreSQL/,
    ],
    ['a cluster with no database', () => ['--nats', 'nats://127.0.0.1:1'], /; give --database-url/],
  ])('%s', async (_, flags, line) => {
    const { code, stderr } = await gwanje([
      'serve',
      file,
      '--port',
      '0',
      '--data',
      scratchFolder(),
      ...(await flags()),
    ]);
    expect([code, stderr.trimEnd().split('\n')]).toEqual([1, [expect.stringMatching(line)]]);
    expect(stderr).not.toContain('a-secret');
    expect(station.connections).toBe(1);
  });
});

test('the system and its metrics show links, commands, the journal and consoles', async () => {
  const { api, url } = server;
  await api.feed();
  station.onControl = () => station.show(ID.switch21, 0x02);
  await api.command('A', '21', 'switch.reverse');
  expect(await api.get('/system')).toMatchObject({
    cluster: false,
    nodes: [{ consoles: 1, workers: [{ links: 1, restarts: 0 }], journal: { databaseFault: null } }],
    database: { embedded: false },
  });
  const metrics = await (
    await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${api.token}` } })
  ).text();
  for (const line of [
    /^gwanje_station_live{station="A"} 1$/m,
    /^gwanje_line_frames_sent_total{link="A",line="main"} [1-9]/m,
    /^gwanje_commands_total{status="confirmed"} 1$/m,
    /^gwanje_journal_lag_facts \d+$/m,
    /^gwanje_consoles{node=".+"} 1$/m,
  ])
    expect(metrics).toMatch(line);
  expect((await fetch(`${url}/health/live`)).status).toBe(200);
});

test('SIGTERM writes out the journal, and the log is JSON with no secret', async () => {
  const feed = await server.api.feed();
  feed.send('watch', { stations: ['A'] });
  await expect.poll(() => feed.of('snapshot')).toHaveLength(1);
  station.show(ID.track1T, 0x02);
  await expect.poll(() => feed.facts('indication'), { interval: 1 }).toHaveLength(1);
  expect(await server.stop()).toBe(0);
  const rows = await sql(server.databaseUrl, 'SELECT seq::int, type FROM journal ORDER BY seq');
  expect(rows).toContainEqual({ seq: feed.facts('indication')[0].seq, type: 'indication' });
  expect(rows.at(-1).type).toBe('server');

  const logged = server.output.split('\n').filter((line) => line.startsWith('{'));
  expect(JSON.parse(logged[0]!)).toMatchObject({ level: expect.any(String), msg: expect.any(String) });
  for (const secret of [PASSWORD, server.api.token, new URL(server.databaseUrl).password])
    expect(server.output).not.toContain(secret);
});

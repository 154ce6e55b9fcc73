import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { ID, plainTerritory, restingStation } from '../../testing/byte-station';
import { emptyDatabase, sql } from '../../testing/database';
import { Gwanje, gwanje, territoryFile } from '../../testing/gwanje';
import { scratchFolder } from '../../testing/scratch';
import { until } from '../../testing/until';

const station = restingStation();
const folder = scratchFolder();
const file = join(folder, 'running.zip');
let territory: ReturnType<typeof plainTerritory>;
let original: Gwanje;
let history: any[];

beforeAll(async () => {
  territory = plainTerritory({ YSU: await station.listen() });
  original = await new Gwanje(['serve', territoryFile(territory)], scratchFolder()).start();
  const { api } = original;
  await api.live();
  station.onControl = () => station.show(ID.switch21, 0x02);
  await api.command('YSU', '21', 'switch.reverse', { reason: 'tab\tnew\nline \\. 한글' });
  station.show(ID.power, 0x37);
  await until(async () => expect((await api.get('/alarms', { station: 'YSU' })).items).toHaveLength(1));
  history = await api.history();
  expect(await gwanje(['backup', file, '--data', original.data])).toMatchObject({ code: 0 });
  await original.stop();
});

test('a backup made while running restores to an external database, and from there to a folder', async () => {
  expect(statSync(file).mode & 0o077).toBe(0);
  const url = await emptyDatabase();
  expect(await gwanje(['restore', file, '--database-url', url])).toMatchObject({ code: 0 });
  expect(await gwanje(['restore', file, '--database-url', url])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('already holds a control centre'),
  });
  const [second, data] = [join(folder, 'external.zip'), join(folder, 'restored')];
  expect(await gwanje(['backup', second, '--database-url', url])).toMatchObject({ code: 0 });
  expect(await gwanje(['restore', second, '--data', data])).toMatchObject({ code: 0 });

  // The territory has changed since the backup, so history must be shown with the one in the backup.
  const renamed = JSON.stringify(territory).replaceAll('"21T"', '"22T"');
  const env = { GWANJE_ADMIN_PASSWORD: 'not used: admin exists' };
  const { api } = await new Gwanje(['serve', territoryFile(renamed)], data, env).start();
  expect((await api.history()).slice(0, history.length)).toEqual(history);
  expect((await api.get('/alarms', { station: 'YSU' })).items).toMatchObject([
    { element: 'POWER', count: 1 },
  ]);
  const { command } = history.findLast(({ type }) => type === 'command');
  expect(await api.get(`/commands/${command.id}`)).toEqual(command);
  const { elements } = await api.get('/stations/YSU', { at: history.at(-1).at });
  expect([elements[ID.power].raw, elements[ID.track21T].name]).toEqual([0x37, '21T']);
  expect((await api.get('/territory')).version).toBe(2);
});

test('a stopped centre is backed up too, but never over a file', async () => {
  const stopped = join(folder, 'stopped.zip');
  expect(await gwanje(['backup', stopped, '--data', original.data])).toMatchObject({ code: 0 });
  expect(await gwanje(['backup', stopped, '--data', original.data])).toMatchObject({ code: 1 });
  const none = join(folder, 'none.zip');
  const { stderr } = await gwanje(['backup', none, '--data', join(folder, 'mistyped')]);
  expect([stderr, existsSync(none)]).toEqual([expect.stringContaining('holds no database'), false]);
});

test('a damaged backup restores nothing', async () => {
  const url = await emptyDatabase();
  const bytes = readFileSync(file);
  const flipped = Buffer.from(bytes);
  flipped[bytes.indexOf('tables/journal.tsv') + 300]! ^= 0x01;
  for (const damaged of [flipped, bytes.subarray(0, -200)]) {
    writeFileSync(join(folder, 'damaged.zip'), damaged);
    const { code, stderr } = await gwanje(['restore', join(folder, 'damaged.zip'), '--database-url', url]);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^gwanje: nothing was restored: .*\n$/)]);
  }
  expect(await sql(url, `SELECT FROM pg_tables WHERE schemaname = 'public'`)).toEqual([]);
});

import { beforeAll, expect, test } from 'vitest';
import { createTestStore } from '../../libs/store/src/testing/journal';
import { plainTerritory, restingStation } from '../../testing/byte-station';
import { Gwanje, territoryFile } from '../../testing/gwanje';
import { childrenOf } from '../../testing/processes';
import { scratchFolder } from '../../testing/scratch';

/** 40 MB in all, which is more than the socket buffers can hold for a client that is not reading. */
const ROWS = 10_000;
const TEXT = { en: 'x'.repeat(4000), ko: '' };

let server: Gwanje;

beforeAll(async () => {
  const site = await createTestStore();
  const at = Date.now() - 60_000;
  const anomaly = { type: 'anomaly', station: 'YSU', text: TEXT, hex: '', at } as const;
  await site.write(Array.from({ length: ROWS }, (_, index) => ({ ...anomaly, seq: index + 1 })));
  const territory = territoryFile(plainTerritory({ YSU: await restingStation().listen() }));
  server = await new Gwanje(['serve', territory, '--database-url', site.url], scratchFolder()).start();
});

const startExport = (ticket: string) =>
  server.api.fetch(`/history/export?type=anomaly&format=csv&language=en&ticket=${ticket}`);
const progress = (ticket: string) => server.api.get(`/history/exports/${ticket}`);
const workers = () => childrenOf(server, 'export-worker');

test('a large export downloads completely, and leaves no process behind', async () => {
  const lines = (await (await startExport('whole')).text()).trimEnd().split('\r\n');
  expect(lines.slice(1).map((line) => parseInt(line))).toEqual(
    Array.from({ length: ROWS }, (_, index) => index + 1),
  );
  await expect.poll(() => progress('whole')).toEqual({ state: 'done', rows: ROWS, fraction: 1 });
  await expect.poll(workers).toEqual([]);
});

test('a download that is cancelled ends its process', async () => {
  const { body } = await startExport('dropped');
  expect(workers()).toHaveLength(1);
  await body!.cancel();
  await expect.poll(workers).toEqual([]);
  expect(await progress('dropped')).toMatchObject({ state: 'failed' });
});

test('an export whose process dies is a broken download, not a short one', async () => {
  const response = await startExport('killed');
  process.kill(workers()[0]!, 'SIGKILL');
  await expect(response.text()).rejects.toThrow('terminated');
  expect(await progress('killed')).toMatchObject({ state: 'failed' });
});

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { type Gwanje, ROOT, startDemo, territoryFile } from '../../testing/gwanje';
import { ConsolePage } from './page';

const LOOP = `format: 1
name: Branch
stations:
  - code: END
    layout:
      - { kind: main, track: 1T }
`;
const SECOND_ROAD = [5, 2] as const;

async function download(page: Page, menu: string, item: string): Promise<Buffer> {
  await page.getByRole('button', { name: menu }).click();
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: item }).click(),
  ]);
  return readFileSync(await file.path());
}

test('a template is uploaded, edited, exported, applied and worked', async () => {
  const demo = await startDemo(territoryFile(LOOP), '--no-trains', '--speed', '10');
  const screen = await ConsolePage.open(demo, '/station-data');
  const { page } = screen;
  const editor = page.getByRole('textbox', { name: 'The draft territory' });
  const upload = (name: string, buffer: Buffer) =>
    page.locator('input[type=file]').setInputFiles({ name, mimeType: 'application/octet-stream', buffer });

  await upload('목록.csv', Buffer.from('역,종류,명칭\n양수,운용모드,MODE\n양수,기관차,1'));
  await page.getByRole('row', { name: /^목록.csv · row 3 ✕ error "기관차" is no kind/ }).waitFor();
  await screen.expectAccessible();

  await screen.button('Open the territory in force').click();
  await expect.poll(() => editor.inputValue()).toBe(LOOP);
  await editor.fill(`${LOOP}      - { kind: lopo, track: 2T }`);
  await screen.button('line 7').click();
  await page.keyboard.insertText('      - { kind: loop, track: 2T }');
  await screen.expectColours(SECOND_ROAD, 'grey');

  await upload('template.xlsx', await download(page, 'Template', 'Excel workbook'));
  await page.getByRole('combobox', { name: 'Station' }).selectOption('EXA');
  await page.getByText('Routes', { exact: true }).click();
  await page.getByRole('row', { name: '1A-2T 1A 21T 2T (21)' }).waitFor();
  await screen.expectAccessible();
  expect((await download(page, 'Download', 'CSV')).toString()).toContain('EXA,Example,Route,1A-2T,');

  await screen.button('Compare and apply…').click();
  await page.getByRole('button', { name: /^Apply/ }).click();
  await page.getByRole('dialog').getByRole('textbox').fill('a new station');
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Apply/ })
    .click();
  await expect.poll(async () => (await demo.api.send('GET', '/stations/EXA')).body.live).toBe(true);
  const { body } = await demo.api.post('/commands', {
    station: 'EXA',
    element: '1A-2T',
    action: 'route.set',
  });
  expect(await demo.api.outcome(body.id)).toMatchObject({ status: 'confirmed' });

  const files = [{ name: 'large.csv', base64: Buffer.alloc(32 * 2 ** 20 + 1).toString('base64') }];
  expect(await demo.api.post('/sheets/import', { files })).toMatchObject({
    status: 413,
    body: { code: 'too-large' },
  });
});

test('`gwanje preview` redraws a file as it is saved, and keeps the drawing while it has an error', async () => {
  const path = territoryFile(LOOP);
  const child = spawn(process.execPath, [join(ROOT, 'dist/gwanje.js'), 'preview', path, '--port', '0']);
  onTestFinished(() => void child.kill());
  const url = /http:\S+/.exec(String(await once(child.stdout, 'data')))![0];
  const screen = await ConsolePage.open({ url } as Gwanje, '/', { token: '', loggedIn: false });
  await screen.expectColours([5, 0], 'grey');

  writeFileSync(`${path}.new`, `${LOOP}      - { kind: loop, track: 2T }`);
  renameSync(`${path}.new`, path);
  await screen.expectColours(SECOND_ROAD, 'grey');
  writeFileSync(path, `${LOOP}      - { kind: loop }`);
  await screen.page.getByRole('row', { name: /^line 7 ✕ error "track" is missing/ }).waitFor();
  await screen.expectColours(SECOND_ROAD, 'grey');
  await screen.expectAccessible();

  child.kill();
  expect(await once(child, 'exit')).toEqual([0, null]);
  await screen.page.getByText('has stopped').waitFor();
});

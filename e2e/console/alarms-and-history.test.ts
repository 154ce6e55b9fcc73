import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { beforeAll, expect, test } from 'vitest';
import { type Gwanje, startDemo } from '../../testing/gwanje';
import { ConsolePage, YSU } from './page';

let demo: Gwanje;

beforeAll(async () => {
  demo = await startDemo('--no-trains', '--speed', '20');
  await demo.api.live();
});

/** Simulates the browser's autoplay policy, which a test's own scripts would lift, and records each pitch played. */
const recordSounds = (page: Page) =>
  page.addInitScript(`{
    globalThis.pitches = [];
    let allowed = false;
    addEventListener('click', () => (allowed = true), true);
    globalThis.AudioContext = class extends AudioContext {
      get state() { return allowed && this.resumed ? 'running' : 'suspended'; }
      async resume() { this.resumed = allowed; this.dispatchEvent(new Event('statechange')); }
    };
    const { start } = OscillatorNode.prototype;
    OscillatorNode.prototype.start = function (at) { pitches.push(this.frequency.value); start.call(this, at); };
  }`);

test('an injected fault is heard, acknowledged, found in history, replayed and exported', async () => {
  const screen = await ConsolePage.open(demo, '/?station=YSU&element=2T', { prepare: recordSounds });
  const { page } = screen;
  const strip = page.getByRole('region', { name: 'Alarms' });
  const blocked = page.getByText('The browser is blocking alarm sound');
  await blocked.waitFor();
  await screen.useTrainer('False drop');
  await blocked.waitFor({ state: 'hidden' });

  const line = strip.getByRole('row', { name: /Critical.*양수.*2T: false drop/i });
  await line.waitFor();
  await expect.poll(() => page.evaluate('pitches.slice(0, 2)')).toEqual([988, 740]);
  await screen.expectAccessible();
  await line.getByRole('button', { name: 'Acknowledge' }).click();
  await line.getByText('✓ admin').waitFor();

  await page.getByRole('button', { name: /^덕소/ }).click();
  await line.getByRole('link').click();
  await screen.panel.getByRole('heading', { name: /2T/ }).waitFor();
  await screen.useTrainer('False drop');
  await line.waitFor({ state: 'hidden' });

  await page.getByRole('link', { name: 'Timeline and history' }).click();
  const rows = page.getByRole('grid');
  await rows.getByRole('row', { name: /Alarm acknowledged.*admin/ }).waitFor();
  await expect.poll(() => page.locator('[data-lane=TCF]').getAttribute('d')).toMatch(/^M[^M]+$/);
  const [drop] = await demo.api.history({ station: 'YSU', element: '2T', type: 'indication' });
  await rows.getByRole('row', { name: /Indication.*false drop/i }).click();
  await screen.panel.getByText(`0x${drop.hex} = `).waitFor();
  await screen.expectAccessible();

  await page.keyboard.press('Enter');
  const time = page.getByRole('timer');
  const state = screen.panel.getByRole('status');
  await time.getByText(drop.at.slice(0, 23).replace('T', ' ')).waitFor();
  await state.getByText(/false drop/i).waitFor();
  expect(await page.getByRole('combobox', { name: /command/i }).count()).toBe(0);
  await page.keyboard.press('.');
  await screen.panel
    .getByRole('listitem')
    .getByText(/2T: false drop unacknowledged/i)
    .waitFor();
  await screen.expectAccessible();
  await page.keyboard.press(',');
  await page.keyboard.press(',');
  await state.getByText(/false drop/i).waitFor({ state: 'hidden' });
  await page.getByLabel('Speed').selectOption('60');
  await screen.button('Play').click();
  await page.getByText('The record goes no further yet').waitFor();
  await screen.expectColours(YSU['2T'], 'grey');
  await page.locator('[data-mark=alarm]:has([data-priority=critical])').last().click();
  await screen.panel
    .getByText(/unacknowledged/)
    .first()
    .waitFor();
  await page.getByLabel('Go to').fill('2020-01-01 12:00');
  await page.keyboard.press('Enter');
  await screen.expectColours(YSU['2T'], 'violet', 8);

  await page.goBack();
  await rows.getByRole('row', { name: /Indication.*false drop/i, selected: true }).waitFor();
  await screen.button('Export').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: 'CSV' }).click(),
  ]);
  await page.getByText('Exported 5 rows').waitFor();
  const lines = readFileSync(await download.path(), 'utf8')
    .trimEnd()
    .split('\r\n');
  expect(lines.map((each) => each.split(',')[2])).toEqual([
    'Type',
    'Indication',
    'Alarm',
    'Alarm',
    'Indication',
    'Alarm',
  ]);
  expect(lines[1]).toContain(drop.at);
});

test('in Korean, a flood is grouped, shelved and acknowledged in bulk, and charted', async () => {
  const { api } = demo;
  const { items } = await api.get('/trainer/stations/GSU');
  for (const { id } of items.filter(({ id }: any) => /^fault\.falseDrop/.test(id)).slice(0, 12))
    await api.post('/trainer/stations/GSU', { option: id });
  const waiting = async () => (await api.get('/alarms', { station: 'GSU' })).items;
  await expect
    .poll(async () => (await waiting()).filter(({ kind }: any) => /track/i.test(kind)))
    .toHaveLength(12);

  const screen = await ConsolePage.open(demo, '/alarms?station=GSU', { locale: 'ko' });
  const { page } = screen;
  await page.getByText(/부터 경보 폭주/).waitFor();
  await page.getByRole('button', { name: /^경보 \d+건/, expanded: false }).press('Enter');
  await page
    .getByRole('checkbox', { name: /^선택: .*부정낙하/ })
    .first()
    .press('Space');
  await screen.expectAccessible();
  await screen.button('보류…').press('Enter');
  await page.getByRole('dialog').getByLabel('사유').fill('궤도 점검');
  await page.keyboard.press('Enter');
  await page.getByRole('row', { name: /admin: 궤도 점검.*까지 보류/ }).waitFor();
  await screen.button('표시된 경보 모두 확인').press('Enter');
  await expect
    .poll(async () => (await waiting()).filter(({ acknowledgedBy }: any) => acknowledgedBy !== 'admin'))
    .toMatchObject([{ shelved: { reason: '궤도 점검' } }]);

  await api.command('YSU', '22', 'switch.reverse');
  await page.goto(`${demo.url}/maintenance`);
  await page
    .getByRole('region', { name: '자주 발생한 경보' })
    .getByText(/부정낙하/)
    .first()
    .waitFor();
  await page
    .getByRole('region', { name: '회선 가동률' })
    .getByRole('row', { name: /양수.*%/ })
    .waitFor();
  await screen.expectAccessible();
});

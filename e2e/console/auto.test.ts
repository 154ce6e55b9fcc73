import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { type Gwanje, ROOT, startDemo, territoryFile } from '../../testing/gwanje';
import { ConsolePage, YSU } from './page';

let demo: Gwanje;
const began = Date.now();
/** In this zone it is now past noon, so no run crosses midnight. */
const offsetH = 12 - new Date(began).getUTCHours();
const clock = (minutes: number) =>
  new Date(began + (offsetH * 60 + minutes) * 60_000).toISOString().slice(11, 16);

/** 103 is due in Guksu's 2T while 101 stands there. 707 leaves Deokso, and 909 runs hours later. */
const TIMETABLE = `
timetable:
  classes: [{ name: 무궁화 }, { name: 화물 }]
  trains:
    - number: '101'
      class: 화물
      enters: { station: GSU, track: 2T, at: '${clock(10)}', facing: right }
      calls: [{ station: GSU, track: 2T, depart: '${clock(22)}' }, { station: ASN, track: 2T, arrive: '${clock(26)}' }]
    - number: '103'
      class: 무궁화
      calls:
        - { station: SWN, track: 2T, depart: '${clock(17)}' }
        - { station: GSU, track: 2T, arrive: '${clock(20)}', depart: '${clock(28)}' }
        - { station: ASN, track: 2T, arrive: '${clock(32)}' }
    - number: '707'
      calls: [{ station: DSO, track: 2T, depart: '${clock(20)}' }, { station: DSM, track: 1T, arrive: '${clock(23)}' }]
    - number: '909'
      calls: [{ station: DSO, track: 2T, depart: '${clock(400)}' }, { station: DSM, track: 1T, arrive: '${clock(403)}' }]
`;

beforeAll(async () => {
  const territory = readFileSync(join(ROOT, 'examples/jungang.yaml'), 'utf8')
    .replace(/^timeZone:.*/m, `timeZone: Etc/GMT${offsetH > 0 ? '-' : '+'}${Math.abs(offsetH)}`)
    .replace(/^timetable:[^]*?(?=^simulation:)/m, TIMETABLE);
  demo = await startDemo(territoryFile(territory), '--no-trains', '--speed=10');
  await demo.api.live();
});

const inAuto = async () => (await demo.api.get('/auto')).stations.map(({ id }: any) => id);
const stacked = async () =>
  (await demo.api.get('/stacks')).items.flatMap(({ items }: any) => items.map(({ route }: any) => route));

async function enter({ page }: ConsolePage, line: string) {
  await page.getByRole('combobox', { name: 'Command or search' }).fill(line);
  await page.getByRole('option', { name: line }).first().waitFor();
  await page.keyboard.press('Enter');
}

test('a conflict is marked, and is resolved from the keyboard by a change of platform', async () => {
  const screen = await ConsolePage.open(demo, '/graph');
  const { page, panel } = screen;
  const conflict = panel.getByRole('button', { name: /국수 · Platform/ });
  await page.locator('span[title^="101 is still in Guksu 2T"]').click();
  await conflict.and(page.locator('[aria-pressed=true]')).waitFor();
  await page.getByRole('link', { name: 'Train graph 1' }).waitFor();
  await screen.expectAccessible();

  await screen.retryIfFeedDrops(async () => {
    await panel.getByRole('button', { name: /^Take 103 into 1T at Guksu.*delay/ }).press('Enter');
    await page.getByRole('dialog').getByRole('button', { name: 'Accept' }).press('Enter');
    await panel.getByText('Accepted: Take 103 into 1T at Guksu').waitFor();
  });
  await panel.getByText('None is foreseen.').waitFor();
  expect((await demo.api.get('/timetable/runs', { number: '103' })).items[0].calls[1]).toMatchObject({
    track: '1T',
    plannedTrack: '2T',
  });
  await page.getByRole('searchbox').fill('103');
  await page.keyboard.press('Enter');
  await panel.getByRole('row', { name: /^국수 1T/ }).waitFor();
  await screen.expectAccessible();
});

test('the graph draws its trains where they run, and is panned, zoomed, searched and printed', async () => {
  const screen = await ConsolePage.open(demo, '/graph');
  const { page, panel } = screen;
  const graph = page.locator('[aria-busy=false] [role=application]');
  const view = async () => (await graph.getAttribute('data-view'))!.split(',').map(Number);
  const { stations, runs } = await demo.api.get('/graph');
  const [leaves, arrives] = runs.find(({ number }: any) => number === '707').calls;
  const halfway = (Date.parse(leaves.planned.depart) + Date.parse(arrives.planned.arrive)) / 2;
  const [from, to, near, far, left, top, right, bottom] = await view();
  const position = {
    x: left + ((halfway - from) / (to - from)) * (right - left),
    y: top + (((stations[0].km + stations[1].km) / 2 - near) / (far - near)) * (bottom - top),
  };
  const inked = () =>
    page.locator('[data-sheet=lines]').evaluate((canvas: HTMLCanvasElement, { x, y }) => {
      return canvas
        .getContext('2d')!
        .getImageData(x - 4, y - 4, 8, 8)
        .data.some(Boolean);
    }, position);
  await expect.poll(inked).toBe(true);
  await graph.click({ position });
  await panel.getByRole('heading', { name: 'Train 707' }).waitFor();
  await screen.button('No class').click();
  await expect.poll(inked).toBe(false);
  await screen.button('No class').click();

  await graph.press('Escape');
  await graph.press('n');
  await panel.getByRole('heading', { name: 'Train 101' }).waitFor();
  for (const key of ['+', 'PageUp', 'ArrowRight']) await graph.press(key);
  await page.waitForURL(/(?=.*from=)(?=.*minutes=64\.29)(?=.*km=)/);
  await graph.press('0');
  await screen.button('Now').and(page.locator('[aria-pressed=true]')).waitFor();

  await page.getByRole('searchbox').fill('909');
  await page.keyboard.press('Enter');
  await panel.getByRole('heading', { name: 'Train 909' }).waitFor();
  expect((await view())[0]).toBeGreaterThan(began + 300 * 60_000);

  const [, ...pages] = (await page.pdf({ preferCSSPageSize: true }))
    .toString('latin1')
    .split(/\/Type \/Page\b/);
  const [, width, height] = /MediaBox \[0 0 ([\d.]+) ([\d.]+)/.exec(pages[0])!.map(Number);
  expect({ pages: pages.length, onItsSide: width > height }).toEqual({ pages: 1, onItsSide: true });
});

test('AUTO is switched for a station and for a train, says why the train waits, and shows in replay', async () => {
  await demo.api.post('/auto/commands', { action: 'station.off', station: 'DSO' });
  await demo.api.post('/trainer/stations/DSO', {
    option: `train.send:${(await demo.api.element('DSO', '3B')).id}`,
  });
  await expect.poll(async () => (await demo.api.element('DSO', '2T')).state.occupied).toBe(true);
  await demo.api.post('/trains/commands', { action: 'insert', number: '707', station: 'DSO', track: '2T' });
  const screen = await ConsolePage.open(demo, '/?station=DSO');
  const { page, panel } = screen;
  const lamp = (state: string) => screen.button(`AUTO: automatic route setting is ${state}`);
  const box = (state = '') => page.getByRole('button', { name: new RegExp(`^Train 707.*${state}`) });
  await box().click();
  await panel.getByText('Deokso is not in AUTO').waitFor();

  await lamp('off').click();
  await screen.retryIfFeedDrops(() => screen.confirm('Switch AUTO on…'));
  await lamp('on').waitFor();
  await page.getByTitle(/DSO · in AUTO/).waitFor();
  expect(await inAuto()).toContain('DSO');
  await box().click();
  await panel.getByRole('link', { name: /^덕소 3B-/ }).waitFor();
  await panel.getByText(`It is not due to leave Deokso until ${clock(20)}`).waitFor();
  await screen.button('Take out of AUTO').click();
  await box('out of AUTO').waitFor();
  await panel.getByText('admin has taken it out of AUTO').waitFor();
  await screen.expectAccessible();
  await screen.button('Give back to AUTO').click();
  await box('out of AUTO').waitFor({ state: 'detached' });

  await screen.retryIfFeedDrops(async () => {
    await enter(screen, 'DSO auto off');
    await screen.button('Send').click();
  });
  await lamp('off').waitFor();
  expect(await inAuto()).not.toContain('DSO');

  const on = (await demo.api.history({ type: 'autoStation', station: 'DSO' })).findLast(
    ({ ended }) => !ended,
  );
  await page.goto(`${demo.url}/replay?station=DSO&at=${encodeURIComponent(on.at)}&seq=${on.seq}`);
  await lamp('on').waitFor();
});

test('routes are stacked three ways, reordered and removed, suspended by a change of mode, and set once resumed', async () => {
  await demo.api.command('YSU', '1A-1T', 'route.set');
  const screen = await ConsolePage.open(demo, '/?station=YSU');
  const { page } = screen;
  const stack = page.getByRole('region', { name: 'Stacked routes' });
  await screen.expectColours(YSU['1T'], 'green');
  await screen.retryIfFeedDrops(async () => {
    await screen.click(YSU['1A']);
    await screen.button('Exit of 1A-2T').click({ modifiers: ['Shift'], force: true });
  });
  await stack.getByText('Another route holds').waitFor();
  await screen.button('Stack 1A-1T').click();
  await expect.poll(stacked).toEqual(['1A-2T', '1A-1T']);
  await enter(screen, 'YSU 2A 4T stack');
  await screen.button('Move 2A-4T up').click();
  await expect.poll(stacked).toEqual(['1A-2T', '2A-4T', '1A-1T']);
  await screen.button('Remove 1A-1T').click();
  await expect.poll(stacked).toEqual(['1A-2T', '2A-4T']);

  await demo.api.post('/trainer/stations/YSU', { option: 'mode.emergencyLocal' });
  await stack.getByText('The station is not under control from here').waitFor();
  await screen.expectAccessible();
  await enter(screen, 'YSU auto on');
  await screen.button('Send').click();
  await screen.panel.getByRole('log').getByText('AUTO can be switched on only while').waitFor();
  await page
    .getByRole('link', { name: /^Alarms/ })
    .first()
    .click();
  await page.getByRole('link', { name: 'Diagram ▲ 2 stacked' }).click();
  const { body } = await demo.api.post('/commands', {
    station: 'YSU',
    action: 'mode.emergencyCtc',
    reason: 'test',
  });
  await demo.api.outcome(body.id);
  await demo.api.command('YSU', '1A-1T', 'route.cancel');
  await stack.getByText('suspended').waitFor();
  expect(await stacked()).toEqual(['1A-2T', '2A-4T']);

  await screen.retryIfFeedDrops(() => screen.confirm('Resume…'));
  await stack.waitFor({ state: 'detached' });
  expect((await screen.commands('YSU')).slice(-2)).toMatchObject([
    { element: '1A-2T', status: 'confirmed', user: 'admin' },
    { element: '2A-4T', status: 'confirmed', user: 'admin' },
  ]);
});

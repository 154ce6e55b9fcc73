// Remakes the pictures in docs/images from the demo: `npm run screenshots`.
import './install-and-build.js';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { PASSWORD, withDemo } from './with-demo.js';
import { photographAreas } from './screenshots-areas.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const images = join(root, 'docs', 'images');
const STATION = 'YSU';
const GRAPH_FILLS_MS = 5 * 60_000;

async function waitFor(what, condition) {
  for (let tries = 0; tries < 600; tries++, await sleep(100)) if (await condition()) return;
  throw new Error(`Gave up waiting for ${what}`);
}

function apiOf(request) {
  async function call(path, data) {
    const response = await request.fetch(`/api/v1${path}`, { method: data ? 'POST' : 'GET', data });
    if (!response.ok()) throw new Error(`${path}: ${await response.text()}`);
    return response.status() === 204 ? undefined : response.json();
  }
  const element = async (station, name) =>
    (await call(`/stations/${station}`)).elements.find((each) => each.name === name);
  const useTrainer = async (station, option, name) =>
    call(`/trainer/stations/${station}`, { option: `${option}:${(await element(station, name)).id}` });
  return { call, element, useTrainer };
}

/** Sets up the same scene every time: trains held at signals along the line, and at one station routes and a fault. */
async function stageRoutes(request) {
  const { call, element, useTrainer } = apiOf(request);
  async function setRoute(station, route) {
    const { id } = await call('/commands', { station, element: route, action: 'route.set' });
    await waitFor(route, async () => (await call(`/commands/${id}`)).done);
  }

  await call('/login', { username: 'admin', password: PASSWORD });
  await waitFor('the links', async () => (await call('/stations')).items.every(({ live }) => live));
  for (const [station, signal] of [
    ['DSO', '3B'],
    ['PDG', '2A'],
    ['GSU', '1A'],
    ['WDK', '3A'],
    [STATION, '4A'],
  ])
    await useTrainer(station, 'train.send', signal);
  await useTrainer(STATION, 'fault.upsFailed', 'POWER');
  for (const [station, route] of [
    ['DSO', '2A-4T'],
    ['SWN', '1A-2T'],
    ['ASN', '2A-3T'],
    ['YPG', '1A-1T'],
    [STATION, '2A-4T'],
    [STATION, '1A-1T'],
  ])
    await setRoute(station, route);
  await call('/commands', { station: STATION, element: 'UP', action: 'block.depart' });
  await waitFor('the block', async () => (await element(STATION, 'UP')).state.approved);
}

async function photographDiagram(page, language, suffix) {
  await page.addInitScript((chosen) => localStorage.setItem('gwanje.language', chosen), language);
  await page.goto(`/?station=${STATION}&element=3A`);
  // Any key lets the browser sound alarms, and so takes away the notice that it will not.
  await page.keyboard.press('Shift+F9');
  await page.locator('aside [aria-disabled=false]').first().hover();
  await page.waitForLoadState('networkidle');
  await page.screenshot({ path: join(images, `console${suffix}.png`) });
  await page.goto(`/?station=${STATION}&show=line`, { waitUntil: 'networkidle' });
  await page.keyboard.press('Shift+F9');
  await page.screenshot({ path: join(images, `line${suffix}.png`) });
  await page.close();
}

/** An incident at the same station: a switch worked to and fro, a track that flickers, and then a flood elsewhere. */
async function stageIncident(request) {
  const { call, element, useTrainer } = apiOf(request);
  for (const action of ['reverse', 'normal', 'reverse', 'normal', 'reverse', 'normal'])
    await Promise.all(
      ['DSM', 'NNE', 'OBN'].map(async (station) => {
        const { elements } = await call(`/stations/${station}`);
        const free = elements.find(({ kind, state }) => kind === 'switch' && !state.locked);
        if (!free || free.state.position === action) return;
        const { id } = await call('/commands', { station, element: free.name, action: `switch.${action}` });
        await waitFor('a switch', async () => (await call(`/commands/${id}`)).done);
      }),
    );
  for (const occupied of [true, false, true, false, true]) {
    await useTrainer(STATION, 'fault.falseDrop', '2T');
    await waitFor('the track', async () => (await element(STATION, '2T')).state.occupied === occupied);
    await sleep(1000);
  }
  for (const track of ['21T', '22T', '1T', '2T', '3T', '4T', '51T', '52T'])
    await useTrainer('GSU', 'fault.falseDrop', track);
  await useTrainer('YPG', 'fault.doorOpen', 'MISC');
  await waitFor('the flood', async () => (await call('/alarms')).flood);
  const { items } = await call('/alarms');
  await call('/alarms/acknowledge', {
    ids: items.filter(({ element }) => element === 'POWER').map(({ id }) => id),
  });
}

async function photographRecords(page) {
  const shoot = async (name) => {
    await page.keyboard.press('Shift+F9');
    await sleep(1000);
    await page.screenshot({ path: join(images, `${name}.png`) });
  };
  await page.addInitScript(() => localStorage.setItem('gwanje.language', 'en'));
  await page.setViewportSize({ width: 1366, height: 768 });
  await page.goto('/alarms?open=station+GSU', { waitUntil: 'networkidle' });
  await shoot('alarms');
  await page.goto('/maintenance', { waitUntil: 'networkidle' });
  await shoot('maintenance');
  await page.goto(`/history?station=${STATION}&element=2T`);
  await page
    .getByRole('row', { name: /Indication/ })
    .first()
    .click();
  await shoot('history');
  await page.getByRole('link', { name: 'Replay this moment' }).click();
  await page.getByLabel('Span').selectOption('2');
  await page.waitForLoadState('networkidle');
  await shoot('replay');
}

/** Runs late, as the faults that it needs would show in the other pictures. */
async function photographLinks(page) {
  const post = (path, data) => page.request.post(`/api/v1${path}`, { data });
  const frames = page.getByRole('grid', { name: 'Frames' });
  await page.addInitScript(() => localStorage.setItem('gwanje.language', 'en'));
  await page.goto('/links?link=DSO');
  await post('/trainer/stations/OBN', { option: 'link.silent' });
  await post('/trainer/stations/WDK', { option: 'link.corrupt' });
  await post('/trainer/stations/YSU', { option: 'link.cutStandby' });
  await page.getByText('OBN: no reply').waitFor();
  // Wait until the trends have something to show.
  await sleep(30_000);
  await post('/commands', { station: 'DSO', element: '1A-1T', action: 'route.set' });
  await frames.getByText('signal cleared').first().waitFor();
  await page.screenshot({ path: join(images, 'links.png') });
}

/** The timetable keeps real time, so these show whichever trains are running. */
async function photographTraffic(page) {
  const list = async (path) => (await (await page.request.get(`/api/v1${path}`)).json()).items;
  const atPlatform = async () => (await list('/trains')).find(({ run }) => run?.arrived && run.call > 1);
  await page.request.post('/api/v1/login', { data: { username: 'admin', password: PASSWORD } });
  await waitFor('the boards', async () => (await list('/tde')).length > 20);
  await waitFor('a train at a platform', atPlatform);
  const { id, number, station, run } = await atPlatform();
  await page.addInitScript(() => localStorage.setItem('gwanje.language', 'en'));
  for (const [name, address] of Object.entries({
    trains: `/?station=${station}&show=line&train=${id}`,
    timetable: `/timetable?run=${run.date}/${number}`,
    tde: `/tde?board=${STATION}/2`,
  })) {
    await page.goto(address, { waitUntil: 'networkidle' });
    // A key lets the page make sound, so that it no longer asks for one.
    await page.keyboard.press('Tab');
    await page.locator('aside h2').click();
    await page.screenshot({ path: join(images, `${name}.png`) });
  }
}

async function photographTods(page) {
  const advice = async () => (await (await page.request.get('/api/v1/tods')).json()).items;
  await page.request.post('/api/v1/login', { data: { username: 'admin', password: PASSWORD } });
  await page.addInitScript(() => localStorage.setItem('gwanje.language', 'en'));
  await page.setViewportSize({ width: 1366, height: 768 });
  await page.goto('/?station=WST&element=103T', { waitUntil: 'networkidle' });
  await page.keyboard.press('Shift+F9');
  await waitFor('an ATS train', async () =>
    (await advice()).some(({ track, cutOff }) => track === '103T' && cutOff),
  );
  await sleep(1000);
  await page.screenshot({ path: join(images, 'tods.png') });
}

async function photographStationData(page) {
  await page.goto('/station-data', { waitUntil: 'networkidle' });
  await page.setViewportSize({ width: 1500, height: 800 });
  await page.getByRole('row', { name: /^2A-1T/ }).click();
  await page.screenshot({ path: join(images, 'station-data.png') });
}

/** Holds running trains at their next call, one after another, until one is in another's way. */
async function stageConflict({ call }) {
  for (const { number, run } of (await call('/trains')).items.filter((train) => train.run)) {
    const until = new Date(Date.now() + 22 * 60_000).toISOString();
    const change = { action: 'hold', number, date: run.date, call: run.call + 1, until };
    // It is refused for a train that has no further departure.
    if (!(await call('/timetable/changes', change).catch(() => undefined))) continue;
    if ((await call('/conflicts')).items.some(({ remedies }) => remedies.length > 1)) return;
  }
}

/** Waits first, as the trains must have run for a while. */
async function photographGraph(page) {
  await sleep(GRAPH_FILLS_MS);
  await stageConflict(apiOf(page.request));
  for (const [language, suffix] of Object.entries({ en: '', ko: '.ko' })) {
    await page.addInitScript((chosen) => localStorage.setItem('gwanje.language', chosen), language);
    await page.goto('/graph?minutes=60', { waitUntil: 'networkidle' });
    await page.keyboard.press('Shift+F9');
    await page.locator('aside li').first().waitFor();
    await page.screenshot({ path: join(images, `graph${suffix}.png`) });
  }
}

mkdirSync(images, { recursive: true });
await withDemo([], async (context) => {
  await photographTraffic(await context.newPage());
  await photographGraph(await context.newPage());
});
await withDemo(['--no-trains', '--speed=10'], async (context) => {
  await stageRoutes(context.request);
  await photographDiagram(await context.newPage(), 'en', '');
  await photographDiagram(await context.newPage(), 'ko', '.ko');
  await stageIncident(context.request);
  await photographRecords(await context.newPage());
  await photographLinks(await context.newPage());
  await photographStationData(await context.newPage());
});
await withDemo([join(root, 'examples', 'related', 'ifc.yaml')], async (context) =>
  photographTods(await context.newPage()),
);
await withDemo(['--no-trains'], (context, baseURL) =>
  photographAreas(context.browser(), baseURL, PASSWORD, images),
);

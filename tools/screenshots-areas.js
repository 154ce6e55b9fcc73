// The pictures of areas, tags, users and a territory change, for tools/screenshots.js. It gives the demo areas.
import { join } from 'node:path';

const AREAS = `
areas:
  - { name: 서부, stations: [DSO, DSM, PDG, NNE] }
  - { name: 중부, stations: [YSU, SWN, GSU, ASN] }
  - { name: 동부, stations: [OBN, YPG, WDK, YMN] }
`;
/** The signal's head, in the grid units of Yangsu's drawing. */
const SIGNAL_1A = { x: 5.7, y: -0.6 };
const ROLES = {
  day1: 'operator',
  night1: 'operator',
  chief: 'supervisor',
  signals: 'maintainer',
  wall: 'viewer',
};

export async function photographAreas(browser, baseURL, password, images) {
  async function consoleOf(username) {
    const page = await browser.newPage({ baseURL, locale: 'en', viewport: { width: 1366, height: 768 } });
    const post = (path, data) => page.request.post(`/api/v1${path}`, { data, failOnStatusCode: true });
    async function shoot(name) {
      await page.keyboard.press('Shift+F9');
      await page.waitForTimeout(2500);
      await page.screenshot({ path: join(images, `${name}.png`) });
    }
    await post('/login', { username, password });
    return { page, post, shoot };
  }

  const admin = await consoleOf('admin');
  for (const [username, role] of Object.entries(ROLES))
    await admin.post('/users', { username, role, password });
  const source = (await (await admin.page.request.get('/api/v1/territory/source')).text()) + AREAS;
  await admin.post('/territory', { source, reason: 'Three desks' });
  const [day, night] = [await consoleOf('day1'), await consoleOf('night1')];
  for (const area of ['서부', '중부']) await day.post('/areas/commands', { action: 'take', area });
  await night.post('/areas/commands', { action: 'take', area: '동부' });
  const until = new Date(Date.now() + 6 * 3_600_000).toISOString();
  await day.post('/tags', {
    station: 'YSU',
    element: '4T',
    type: 'block',
    purpose: 'works',
    text: 'Rail renewal',
    until,
  });
  await day.post('/tags', {
    station: 'YSU',
    element: '1T',
    type: 'reminder',
    text: 'Staff on the platform edge',
  });

  await day.page.goto('/?station=YSU');
  const diagram = day.page.locator('[role=application][aria-busy=false]');
  const [left, top, scale] = (await diagram.getAttribute('data-view')).split(',').map(Number);
  await diagram.click({ position: { x: SIGNAL_1A.x * scale - left, y: SIGNAL_1A.y * scale - top } });
  await day.page.getByRole('button', { name: 'Exit of 1A-4T' }).hover();
  await day.shoot('tags');

  const note = 'YSU 4T is blocked until the track gang reports clear.';
  await day.post('/areas/commands', { action: 'offer', area: '중부', to: 'night1', note });
  await night.page.goto('/areas?area=중부');
  await night.shoot('areas');
  await night.page.getByRole('button', { name: '한국어' }).click();
  await night.shoot('areas.ko');

  await admin.page.goto('/users?user=chief');
  await admin.shoot('users');
  await admin.page.goto('/territory');
  const changed = source
    .replace('PDG, NNE] }', 'PDG] }')
    .replace('[YSU, SWN, GSU, ASN] }', '[NNE, YSU, SWN, GSU, ASN] }')
    .replace('{ kind: misc,', '{ kind: heater, name: HEAT-N }\n      - { kind: misc,');
  await admin.page
    .getByLabel('Territory file')
    .setInputFiles({ name: 'jungang.yaml', mimeType: 'text/yaml', buffer: Buffer.from(changed) });
  await admin.page.getByRole('button', { name: 'Apply…' }).waitFor();
  await admin.shoot('territory');
}

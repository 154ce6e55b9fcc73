import { beforeAll, expect, test } from 'vitest';
import { type Gwanje, startDemo, territoryFile } from '../../testing/gwanje';
import { ConsolePage } from './page';

/** Text that must stay text in the page, the address and the translations. */
const AWKWARD = '<b>{{count}} $t(x) & 100%';

const elements = [
  { kind: 'mode', name: 'MODE' },
  { kind: 'allStop', name: 'STOP' },
  { kind: 'switch', name: '21', tracks: ['21T'] },
  { kind: 'mainSignal', name: '1A' },
  { kind: 'route', name: '1A-1T', signal: '1A', tracks: ['21T', '1T'], switches: { 21: 'reverse' } },
  { kind: 'track', name: '21T' },
  { kind: 'track', name: '1T' },
  { kind: 'heater', name: AWKWARD },
];

let demo: Gwanje;

beforeAll(async () => {
  const territory = {
    format: 1,
    name: 'Bare',
    timeZone: 'Asia/Kathmandu',
    stations: [{ code: 'BAR', name: AWKWARD, elements }],
    links: [
      {
        name: 'BAR',
        profile: 'concentrator',
        stations: [{ code: 'BAR', stationNo: 1 }],
        main: 'tcp://127.0.0.1:7001',
      },
    ],
  };
  demo = await startDemo(territoryFile(territory), '--no-trains', '--speed', '20');
  await demo.api.live();
});

test('a station with no drawing is worked from its element table', async () => {
  const screen = await ConsolePage.open(demo, '/');
  const { page } = screen;
  const table = page.getByRole('table', { name: `Elements of ${AWKWARD}` });
  const row = (name: string) => table.getByRole('row', { name: new RegExp(`^${name}`) });
  await row('21 Switch normal').waitFor();
  expect(await table.getByRole('row').count()).toBe(elements.length + 1);

  await table.getByRole('button', { name: '21', exact: true }).focus();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await screen.expectCommand('route.set', () => screen.button('Set route 1A-1T').click());
  await row('21 Switch reverse, locked').waitFor();
  await row('1T Track clear, signal cleared').waitFor();

  await table.getByRole('button', { name: AWKWARD }).click();
  await page.reload();
  await page.getByRole('heading', { name: `Switch heater ${AWKWARD}` }).waitFor();
  await screen.expectCommand('heater.on', () => screen.confirm('Heater on'));
  await page.getByRole('searchbox').fill('running');
  await page.getByText('1 of 8 elements').waitFor();

  // Kathmandu is 5:45 ahead of UTC, and the browser is in Denver.
  const time = page.getByRole('list', { name: 'Recent changes' }).locator('time').first();
  const [at, shown] = await time.evaluate((each) => [each.getAttribute('datetime')!, each.textContent]);
  expect(shown).toBe(new Date(Date.parse(at!) + 345 * 60_000).toISOString().slice(11, 23));
});

test('an emergency command takes a reason, and is asked about twice', async () => {
  const screen = await ConsolePage.open(demo, '/');
  const { page } = screen;
  const dialog = page.getByRole('dialog');
  await screen.expectCommand('allStop.set', () => screen.confirm('Stop all signals'));

  async function giveReason() {
    await screen.button('Release all signals stop').click();
    expect(await screen.button('Continue').isDisabled()).toBe(true);
    await dialog.getByLabel('Reason').fill('선로 점검 완료');
    await page.keyboard.press('Enter');
    await dialog.getByText('Reason: 선로 점검 완료').waitFor();
  }
  await screen.retryIfFeedDrops(giveReason);
  await page.keyboard.press('Enter');
  await dialog.waitFor({ state: 'detached' });
  expect((await screen.commands('BAR')).at(-1)).toMatchObject({ action: 'allStop.set' });

  const command = await screen.expectCommand('allStop.release', async () => {
    await giveReason();
    await screen.button('Send').click();
  });
  expect(command.reason).toBe('선로 점검 완료');
});

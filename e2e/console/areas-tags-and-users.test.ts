import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { beforeAll, expect, test } from 'vitest';
import { Api } from '../../testing/api';
import { type Gwanje, PASSWORD, startDemo, territoryFile } from '../../testing/gwanje';
import { ConsolePage, YSU } from './page';

const TERRITORY = `${readFileSync('examples/jungang.yaml', 'utf8')}
areas:
  - { name: West, stations: [DSO, DSM, PDG, NNE, YSU, SWN] }
  - { name: East, stations: [GSU, ASN, OBN, YPG, WDK, YMN] }
`;
const ROLES = { early: 'operator', late: 'operator', chief: 'supervisor', guest: 'viewer' };

let demo: Gwanje;

beforeAll(async () => {
  demo = await startDemo(territoryFile(TERRITORY), '--no-trains', '--speed', '20');
  for (const [username, role] of Object.entries(ROLES))
    await demo.api.post('/users', { username, role, password: PASSWORD });
  await demo.api.live();
});

const logins: Record<string, Promise<Api>> = {};
const logIn = (user: string) => (logins[user] ??= new Api(demo.url).logIn(user, PASSWORD));

async function open(user: string, address: string, locale = 'en') {
  const { token } = user === 'admin' ? demo.api : await logIn(user);
  return ConsolePage.open(demo, address, { token, locale });
}

const notices = ({ page }: ConsolePage) => page.getByRole('region', { name: /^(Notices|알림)$/ });
const dialog = ({ page }: ConsolePage) => page.getByRole('dialog');
const holders = async () => (await demo.api.get('/areas')).items.map(({ holder }: any) => holder);

/** Fills in the open dialog's reason, and sends it. */
async function giveReason(screen: ConsolePage, reason: string) {
  await dialog(screen)
    .getByLabel(/^(Reason|사유)/)
    .fill(reason);
  await screen.page.keyboard.press('Enter');
  await dialog(screen).waitFor({ state: 'hidden' });
}

async function type({ page }: ConsolePage, line: string) {
  await page.getByRole('combobox', { name: 'Command or search' }).fill(line);
  await page.getByRole('option', { name: line, selected: true }).waitFor();
  await page.keyboard.press('Enter');
}

test('two operators: a refused command, a block, and a handover with its briefing', async () => {
  const [early, late] = await Promise.all([
    open('early', '/?station=YSU&element=2T'),
    open('late', '/?station=YSU'),
  ]);
  await early.panel.getByRole('link', { name: 'Take' }).click();
  await early.button('Take').click();
  await late.panel.getByText('Area West is held by early.').waitFor();
  await type(late, 'YSU 1A 2T');
  await late.page.getByRole('log').getByText('Area West is held by early').waitFor();

  await early.page.goBack();
  await (await logIn('early')).command('YSU', '1A-2T', 'route.fleetOn');
  await early.button('Block…').click();
  await dialog(early)
    .getByText('1A-2T is under TTB: the interlocking would set it again by itself')
    .waitFor();
  await early.expectAccessible();
  await early.page.keyboard.press('Escape');
  await early.click(YSU['4T']);
  await early.panel.getByRole('heading', { name: /4T/ }).waitFor();
  await early.button('Block…').click();
  await giveReason(early, 'Rail <b>change</b>');
  await late.button('Block 4T: Rail <b>change</b>').waitFor();

  await late.panel.getByRole('link', { name: 'Request' }).click();
  await late.button('Request').click();
  await notices(early).getByText('late asks you for area West.').getByRole('link').click();
  await early.button('Hand over…').click();
  await dialog(early).getByLabel('Note').fill('Works on 4T until dawn');
  await early.button('Offer').click();
  await late.panel.getByText('Works on 4T until dawn').waitFor();
  await late.page.getByRole('region', { name: 'Open in West' }).getByText('Rail <b>change</b>').waitFor();
  await late.expectAccessible();
  expect(await holders()).toEqual(['early', null]);
  await late.button('Accept the area').click();
  await notices(early)
    .getByText(/handed over from early to late.*1 tags/)
    .waitFor();

  await late.page.getByRole('link', { name: 'Diagram' }).click();
  await type(late, 'YSU 2A 4T');
  await late.page.getByRole('log').getByText('4T is blocked: Rail <b>change</b> (early)').waitFor();
  await late.click(YSU['1A']);
  await late.page.locator('[aria-label="Exit of 1A-4T"][aria-disabled=true][data-refusal=blocked]').waitFor();
  await late.expectAccessible();
  expect(
    (await late.commands('YSU')).map(({ user, status, explanation }) => [user, explanation?.code ?? status]),
  ).toEqual([
    ['late', 'area'],
    ['early', 'confirmed'],
    ['late', 'blocked'],
  ]);
});

test('a supervisor who is refused an area seizes it, merges and splits, and removes a block that replay still shows', async () => {
  const [late, chief] = await Promise.all([open('late', '/areas'), open('chief', '/areas?area=West', 'ko')]);
  await chief.button('인계 요청').click();
  await late.button('Decline').click();
  await notices(chief).getByText('인수인계 취소').waitFor();
  await late.page.getByRole('link', { name: 'Diagram' }).click();
  await late.page.getByRole('button', { name: /^양수/ }).click();
  await late.page.locator('[data-tag]').waitFor();
  await chief.button('강제 인수…').click();
  await giveReason(chief, '사고 대응');
  await notices(late).getByText('taken from late by chief (사고 대응)').waitFor();
  await chief.button('East').click();
  await chief.button('통합…').click();
  await chief.button('통합').click();
  await expect.poll(holders).toEqual(['chief', 'chief']);
  await chief.button('통합 해제').click();
  await chief.page.getByText('West에 통합').waitFor({ state: 'hidden' });
  await chief.button('담당 해제…').click();
  await chief.button('담당 해제').click();
  await expect.poll(holders).toEqual(['chief', null]);
  await chief.page.getByRole('link', { name: '표찰', exact: true }).click();
  await chief.button(/4T$/).click();
  await chief.button('기한 변경…').click();
  await dialog(chief).getByLabel('기한').fill('2099-01-01 04:30');
  await chief.button('변경').click();
  await chief.page.getByRole('cell', { name: '2099-01-01 04:30' }).waitFor();
  await chief.button('해제…').click();
  await giveReason(chief, '작업 종료');
  await late.page.locator('[data-tag]').waitFor({ state: 'hidden' });

  const [placed] = await demo.api.history({ type: 'tag' });
  await late.page.goto(
    `${demo.url}/replay?station=YSU&seq=${placed.seq}&at=${encodeURIComponent(placed.at)}`,
  );
  await late.button('Block 4T: Rail <b>change</b>').click();
  await late.panel
    .getByRole('region', { name: 'Tags' })
    .getByText(/^Works · early/)
    .waitFor();
  expect(await late.panel.getByRole('button', { name: /Remove|Block…/ }).count()).toBe(0);
});

test('by keyboard alone, a reminder is confirmed and a route set and cancelled', async () => {
  await demo.api.post('/tags', { station: 'GSU', element: '1T', type: 'reminder', text: 'Slow to 25' });
  const screen = await open('chief', '/?station=GSU');
  const { keyboard } = screen.page;
  await screen.button('Reminder 1T: Slow to 25').waitFor();
  async function enter(line: string) {
    await keyboard.type(line);
    await screen.page.getByRole('option', { name: line.slice(1), selected: true }).waitFor();
    await keyboard.press('Enter');
  }

  await enter('/GSU 1A 1T');
  await dialog(screen).getByText('Slow to 25').waitFor();
  await dialog(screen).locator(':focus').waitFor();
  await keyboard.type('GSU 21\n');
  expect(await screen.button('Send').isDisabled()).toBe(true);
  await screen.expectCommand('route.set', async () => {
    await keyboard.press('Tab');
    await keyboard.press('Space');
    await keyboard.press('Enter');
  });
  await screen.expectCommand('route.cancel', async () => {
    await enter('GSU 1A 1T cancel');
    await screen.page.locator('[role=dialog] [type=submit]:focus').waitFor();
    await keyboard.press('Enter');
  });
  expect(
    (await screen.commands('GSU')).map(({ explanation, status }) => explanation?.code ?? status),
  ).toEqual(['reminder', 'confirmed', 'confirmed']);
});

test('a viewer is told what they may not do, follows a change of role, and is shut out when their login is revoked', async () => {
  const [guest, admin] = await Promise.all([open('guest', '/links'), open('admin', '/users')]);
  await guest.page.getByText('Your role lacks this right: Analyse links').waitFor();
  await guest.page.goto(`${demo.url}/users`);
  await guest.page.getByText('Your role lacks this right: Manage users').waitFor();
  await guest.page.goto(`${demo.url}/?station=GSU&element=1T`);
  await guest.panel.getByText('Slow to 25').waitFor();
  expect(await guest.panel.getByText(/Block…|Remove…|Trainer/).count()).toBe(0);

  await admin.button('guest').click();
  await admin.panel.getByLabel('Role').selectOption('maintainer');
  await admin.button('Change role').click();
  await guest.panel.getByText("Only admin, the station's controller or a supervisor may remove it").waitFor();

  await guest.button(/^guest/).click();
  await guest.page.getByRole('menuitem', { name: 'Change password' }).click();
  await dialog(guest).getByLabel('Current password').fill(PASSWORD);
  for (const label of ['New password', 'Type it again'])
    await dialog(guest).getByLabel(label).fill('새 비밀번호 여덟 자');
  await guest.button('Change').click();
  await dialog(guest).getByText('Your password is changed').waitFor();

  await admin.page.getByText('Logins', { exact: true }).click();
  await admin.page
    .getByRole('row', { name: /^guest/ })
    .getByRole('button')
    .click();
  await admin.button('Revoke').click();
  await guest.button('Log in').waitFor();
  expect((await new Api(demo.url).logIn('guest', '새 비밀번호 여덟 자')).token).toBeDefined();
});

test('a new user gets a token with only the rights that were ticked, which ends when they are disabled', async () => {
  const admin = await open('admin', '/users');
  await admin.button('New user…').click();
  await dialog(admin).getByLabel('User name').fill('게시판');
  for (const label of ['New password', 'Type it again']) await dialog(admin).getByLabel(label).fill(PASSWORD);
  await admin.button('Create').click();
  await admin.panel.getByRole('heading', { name: '게시판' }).waitFor();
  await admin.page.getByText('Tokens', { exact: true }).click();
  await admin.button('New token…').click();
  await dialog(admin).getByLabel('What it is for').fill('wall display');
  await dialog(admin).getByLabel('Acts as').selectOption('게시판');
  await admin.expectAccessible();
  await admin.button('Make').click();
  const token = await dialog(admin).getByRole('textbox', { name: 'Token' }).inputValue();
  const program = Object.assign(new Api(demo.url), { token });
  expect(await program.get('/login')).toMatchObject({
    username: '게시판',
    role: 'operator',
    rights: ['view'],
  });
  await dialog(admin).getByRole('button', { name: 'Close' }).click();
  await admin.page.goBack();
  await admin.button('Disable…').click();
  await admin.button('Disable').click();
  await admin.button('Enable').waitFor();
  expect((await program.send('GET', '/login')).status).toBe(401);
});

test('a territory is checked, applied and rolled back, and another console follows without a reload', async () => {
  const [admin, early] = await Promise.all([open('admin', '/territory'), open('early', '/?station=YSU')]);
  const upload = (buffer: Buffer) =>
    admin.page
      .getByLabel('Territory file')
      .setInputFiles({ name: 'new.yaml', mimeType: 'text/yaml', buffer });
  await early.page.getByRole('heading', { name: '양수 Yangsu' }).waitFor();
  early.page.on('load', () => expect.unreachable('the page was loaded again'));

  await upload(Buffer.from(TERRITORY.replace('WDK, YMN] }', 'WDK, XXX] }')));
  await admin.page.getByRole('row', { name: /^Error line \d+ .*XXX/ }).waitFor();
  expect(await admin.button('Apply…').isDisabled()).toBe(true);
  await upload(iconv.encode(TERRITORY.replace('name: 양수', 'name: 양수리').replaceAll('–', '-'), 'cp949'));
  await admin.page.getByRole('row', { name: /Changed Station YSU name 양수 → 양수리/ }).waitFor();
  await admin.expectAccessible();
  await admin.button('Apply…').click();
  await giveReason(admin, 'Renamed');
  await early.page.getByRole('heading', { name: '양수리 Yangsu' }).waitFor();
  await notices(early).getByText('Territory version 2 is now in force').waitFor();
  await early.expectColours(YSU['4T'], 'grey');

  await admin.panel.getByText('Renamed').waitFor();
  await admin.button('Go back to this…').click();
  await admin.button('Apply…').click();
  await admin.button('Apply').click();
  await admin.page.getByText('Version 3 is in force').waitFor();
  await early.page.getByRole('heading', { name: '양수 Yangsu' }).waitFor();
});

test('every screen passes axe, under a policy that allows nothing inline', async () => {
  const policies = await Promise.all(
    [0, 1].map(async () => (await fetch(demo.url)).headers.get('content-security-policy')),
  );
  expect(policies[0]).toMatch(/^default-src 'none';script-src 'self';style-src 'self' 'nonce-\w{32}';/);
  expect(policies[0]).not.toMatch(/unsafe|\*/);
  expect(policies[0]).not.toBe(policies[1]);

  const screen = await open('admin', '/');
  const { page } = screen;
  await page.setViewportSize({ width: 2560, height: 768 });
  const links = page.getByRole('navigation', { name: 'Screens' }).getByRole('link');
  await links.getByText('Users').waitFor();
  const reading = new Set<unknown>();
  page.on('request', (request) => reading.add(request));
  page
    .on('requestfinished', (request) => reading.delete(request))
    .on('requestfailed', (request) => reading.delete(request));
  for (const link of await links.all()) {
    await link.click();
    await link.and(page.locator('[aria-current=page]')).waitFor();
    await expect.poll(() => reading.size).toBe(0);
    expect(await page.getByText('This screen has met a fault').count()).toBe(0);
    await screen.expectAccessible();
  }
});

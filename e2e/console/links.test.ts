import { beforeAll, expect, test } from 'vitest';
import { gwanje, type Gwanje, startDemo, territoryFile } from '../../testing/gwanje';
import { ConsolePage } from './page';

/** Enough that most are out of view. They are never selected, so they are polled slowly. */
const OTHERS = Array.from({ length: 40 }, (_, index) => `S${index + 10}`);
const elements = [
  { kind: 'mode', name: 'MODE' },
  { kind: 'eis', name: 'EIS' },
  { kind: 'switch', name: '21' },
];

let demo: Gwanje;

beforeAll(async () => {
  const codes = ['DUAL', ...OTHERS, 'LAST'];
  const address = (index: number) => `tcp://127.0.0.1:${7001 + index}`;
  const territory = {
    format: 1,
    name: 'Links',
    stations: codes.map((code) => ({ code, name: `${code}역`, elements })),
    links: codes.map((code, index) => ({
      name: `${code} & co`,
      profile: code === 'LAST' ? 'ldts-eis' : 'ctc-ldts',
      stations: [{ code }],
      main: address(index),
      ...(code === 'DUAL' && { standby: address(100), pollMs: 200 }),
    })),
  };
  demo = await startDemo(territoryFile(territory), '--no-trains', '--speed', '20');
  await demo.api.live();
});

async function open(address: string) {
  const screen = await ConsolePage.open(demo, address);
  const rowsOf = (name: string) =>
    screen.page.getByRole('grid', { name }).getByRole('rowgroup').getByRole('row');
  return { screen, page: screen.page, lines: rowsOf('Lines'), frames: rowsOf('Frames') };
}

async function useTrainer(station: string, option: string) {
  expect((await demo.api.post(`/trainer/stations/${station}`, { option })).status).toBe(204);
}

test('the analyser names a control and its bytes, pauses, filters, and gives a log that decode reads', async () => {
  const { screen, page, lines, frames } = await open('/links');
  await lines.filter({ hasText: /DUAL & co.*main.*in use.*\d ms/ }).waitFor();
  await frames.filter({ hasText: 'Poll' }).first().waitFor();

  await screen.button('Pause').click();
  await page.getByRole('searchbox', { name: 'Element, message or hex' }).fill('21 reverse');
  await demo.api.command('DUAL', '21', 'switch.reverse');
  await page.getByRole('log').getByText('confirmed').waitFor();
  expect(await frames.count()).toBe(0);
  await screen.button('Resume').click();
  await frames.filter({ hasText: 'Update' }).first().waitFor();

  await frames.filter({ hasText: 'Control' }).first().click();
  await screen.panel.getByRole('link', { name: 'Switch 21 (ID 2)' }).hover();
  await expect
    .poll(() => screen.panel.locator('[data-pointed=true]').allTextContents())
    .toEqual(['00 ', '02 ']);

  await screen.expectAccessible();

  const [log] = await Promise.all([page.waitForEvent('download'), screen.button('Download').click()]);
  const { code, stdout } = await gwanje(['decode', await log.path(), '--json']);
  const decoded = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect([code, decoded.length]).toEqual([0, await frames.count()]);
  expect(decoded[0]).toMatchObject({ mark: 'TX', message: { type: 'control', code: 2, id: 2, state: 2 } });
});

test('scrolling back through the frames pauses the analyser', async () => {
  const { screen, page, frames } = await open('/links');
  await frames.first().waitFor();
  await page.getByRole('grid', { name: 'Frames' }).hover();
  await page.mouse.wheel(0, -100);
  await expect.poll(() => screen.button('Resume').count()).toBe(1);
});

test('both LDTS systems are shown and changed over, and still shown when the EIS is cut off', async () => {
  const { screen, page } = await open('/links');
  const shows = (name: string) => screen.panel.getByRole('row', { name, exact: true }).waitFor();
  await shows('LDTS on-line standby');
  await screen.expectCommand('ldts.changeover2', async () => {
    await screen.button('Change over to LDTS system 2').click();
    await page.getByRole('dialog').getByRole('textbox').fill('A test');
    await page.getByRole('dialog').getByRole('button', { name: 'Continue' }).click();
    await page.getByRole('dialog').getByRole('button', { name: /^Send/ }).click();
  });
  await shows('LDTS standby on-line');

  for (const system of [1, 2]) await useTrainer('DUAL', `link.eisLine${system}`);
  await shows('EIS unknown unknown');
  await shows('LDTS standby EIS line failed on-line EIS line failed');
  for (const system of [1, 2]) await useTrainer('DUAL', `link.eisLine${system}`);
  await demo.api.live();
});

test('a failed link is found among many, with the frames before its failure', async () => {
  const { page, lines, frames } = await open('/links');
  await useTrainer('LAST', 'link.silent');
  await lines.first().waitFor();
  expect(await lines.count()).toBeLessThan(OTHERS.length / 2);

  await page.getByRole('checkbox', { name: 'Only those in trouble' }).check();
  await lines.filter({ hasText: /LAST & co.*down.*no reply after 3 retransmissions/ }).click();
  expect(new URL(page.url()).searchParams.get('link')).toBe('LAST & co');
  await page.getByText('Failures (1)').click();
  await page.getByRole('list', { name: 'Failures' }).getByText('Station unknown: no reply').waitFor();
  await page.getByText('Faults', { exact: true }).click();
  await expect.poll(() => frames.filter({ hasText: 'retransmission' }).count()).toBe(3);

  await page.getByRole('checkbox', { name: 'Only those in trouble' }).uncheck();
  await page.getByRole('grid', { name: 'Lines' }).press('PageUp');
  await page.getByRole('button', { name: 'Time-outs' }).click();
  await lines.and(page.locator('[aria-rowindex="2"]')).getByText('LAST & co').waitFor();
});

test('without the server no line looks sound, and the analyser goes on afterwards', async () => {
  const { page, lines, frames } = await open('/links');
  await lines
    .first()
    .getByText(/^[\d.]+ ms$/)
    .waitFor();
  await frames.first().waitFor();
  await page.context().setOffline(true);
  await expect.poll(() => lines.first().textContent()).toMatch(/unknown.*–{6}$/);
  const lastTime = () => frames.last().locator('time').textContent();
  const before = await lastTime();
  await page.context().setOffline(false);
  await expect.poll(lastTime).not.toBe(before);
});

test('the System screen shows the workers, the database and the spool, and none of them without the server', async () => {
  const { screen, page } = await open('/system');
  const card = (name: string) => page.getByRole('region', { name });
  await card('Database').getByText("Gwanje's own").waitFor();
  await card('Journal and spool').getByText('Working').waitFor();
  expect(
    await card('demo')
      .getByRole('row', { name: /^PID \d+ 21 0$/ })
      .count(),
  ).toBe(2);
  await screen.expectAccessible();
  await page.context().setOffline(true);
  await page.getByText("The system's state is unknown").waitFor();
});

import { beforeAll, expect, test } from 'vitest';
import { type Gwanje, PASSWORD, startDemo } from '../../testing/gwanje';
import { ConsolePage, YSU } from './page';

let demo: Gwanje;

beforeAll(async () => {
  demo = await startDemo('--no-trains', '--speed', '20');
  await demo.api.live();
});

test('sets a route on the canvas, sees the switch move and the signal clear, watches a train pass, and cancels a route', async () => {
  const screen = await ConsolePage.open(demo, '/?station=YSU');
  const { page } = screen;
  const setRoute = (signal: '1A' | '3A', route: string) =>
    screen.expectCommand('route.set', async () => {
      await screen.click(YSU[signal]);
      await screen.button(`Exit of ${route}`).click();
    });
  await screen.expectColours(YSU['1A'], 'red');
  await screen.expectColours(YSU.normalGap, 'grey', 1);
  await screen.expectColours(YSU.reverseGap, '', 1);

  await screen.retryIfFeedDrops(async () => {
    await screen.click(YSU['1A']);
    await screen.button('Exit of 1A-1T').hover();
    await page.getByText(/^1A-1T · .*21 reverse/).waitFor();
    expect(await screen.button(/^Exit of/).count()).toBe(4);
  });
  await page.keyboard.press('Escape');
  await screen.button('Exit of 1A-1T').waitFor({ state: 'detached' });
  expect(await screen.commands('YSU')).toEqual([]);

  await setRoute('1A', '1A-1T');
  await screen.expectColours(YSU.reverseGap, 'green', 1);
  await screen.expectColours(YSU.normalGap, '', 1);
  await screen.expectColours(YSU['1T'], 'green');
  await screen.expectColours(YSU['2T'], 'grey');
  await screen.expectColours(YSU['1A'], 'yellow');
  await page
    .getByRole('log')
    .getByText(/Set route 1A-1T.*confirmed/)
    .waitFor();

  await screen.useTrainer('1A: send a train up to it');
  await screen.expectColours(YSU['1T'], 'red');
  await screen.expectColours(YSU.reverseGap, 'grey', 1);
  await screen.expectColours(YSU['1A'], 'red');
  await setRoute('3A', '3A-B015T');
  await screen.expectColours(YSU['1T'], 'grey');

  await setRoute('1A', '1A-4T');
  await screen.expectColours(YSU['4T'], 'green');
  await screen.click(YSU.switch22, 'right');
  await page.getByRole('heading', { name: 'Switch 22' }).waitFor();
  await screen.panel
    .locator('[aria-label="Move to normal"][aria-disabled=true] + small')
    .getByText(/locked/)
    .waitFor();
  await screen.panel.getByRole('row', { name: '2 LK 1 locked' }).waitFor();
  await page.getByRole('list', { name: 'Recent changes' }).getByText('reverse, locked').waitFor();

  await screen.expectCommand('route.cancel', async () => {
    await screen.click(YSU['1A'], 'right');
    await screen.confirm('Cancel route 1A-4T');
  });
  await screen.expectColours(YSU['4T'], 'grey');
  await screen.expectColours(YSU['1A'], 'red');
});

test('turns a block direction', async () => {
  const [east, west] = [
    [32, 2.6],
    [3, 2.6],
  ] as const;
  await demo.api.command('YPG', 'EAST', 'block.depart');
  const screen = await ConsolePage.open(demo, '/?station=YPG');
  await screen.expectColours(east, 'yellow');

  await screen.button(/^원덕/).first().click();
  await screen.page.getByRole('heading', { name: '원덕 Wondeok' }).waitFor();
  await screen.expectColours(west, '', 2);
  await screen.expectCommand('block.depart', async () => {
    await screen.click(west);
    await screen.confirm('Request departure');
  });
  await screen.expectColours(west, 'yellow');
  await screen.page.goBack();
  await screen.page.getByRole('heading', { name: '양평 Yangpyeong' }).waitFor();
  await screen.expectColours(east, '', 2);
});

test('takes a station from LOCAL to CTC and back', async () => {
  const screen = await ConsolePage.open(demo, '/?station=PDG');
  const lamp = (words: string) =>
    screen.page
      .getByRole('group', { name: 'Operating mode' })
      .getByRole('button', { name: words, exact: true });
  await screen.useTrainer("Take the simulated operator's place");
  await screen.useTrainer('Emergency LOCAL');
  await lamp('LOCAL: LOCAL').click();
  await screen.useTrainer('Ask for CTC');
  await lamp('CTC: CTC requested').locator('.flashing').waitFor();

  await screen.expectCommand('mode.approveCtc', () => screen.confirm('Approve CTC'));
  await lamp('CTC: CTC').waitFor();
  await lamp('LOCAL: not LOCAL').waitFor();

  await screen.retryIfFeedDrops(() => screen.confirm('Hand over to LOCAL'));
  await lamp('LOCAL: LOCAL requested').waitFor();
  await screen.useTrainer('Accept LOCAL');
  await lamp('LOCAL: LOCAL').waitFor();
  await lamp('CTC: not CTC').waitFor();
});

test('keeps its view in the address bar, and finds an element that is out of sight', async () => {
  const screen = await ConsolePage.open(demo, '/?station=DSO');
  const { page, diagram } = screen;
  const view = async () =>
    (await diagram.getAttribute('data-view'))!.split(',').map(Number) as [number, number, number];
  const [, , fitted] = await view();
  await diagram.hover({ position: { x: 60, y: 200 } });
  await page.mouse.wheel(0, -500);
  await page.waitForURL(/camera=/);
  const zoomed = await view();
  expect(zoomed[2]).toBeGreaterThan(fitted * 2);
  await page.reload();
  await expect.poll(view).toEqual(zoomed);

  await page.getByRole('combobox').fill('2A');
  await page.getByRole('option', { name: 'DSO 2A Main signal', exact: true }).click();
  await expect.poll(async () => (await view())[0]).toBeGreaterThan(zoomed[0] + 500);
  await page.getByRole('heading', { name: 'Home signal 2A' }).waitFor();

  await screen.button('Fit').click();
  await expect.poll(async () => (await view())[2]).toBe(fitted);
  await page.getByText('Line', { exact: true }).click();
  await page.waitForURL(/show=line/);
  await expect.poll(async () => (await view())[2]).toBeLessThan(fitted / 2);
});

test('is worked from the keyboard alone, in Korean, from the login on', async () => {
  const screen = await ConsolePage.open(demo, '/', { loggedIn: false, locale: 'ko-KR' });
  const { page } = screen;
  const { keyboard } = page;
  await page.getByLabel('사용자 이름').waitFor();
  await keyboard.type('admin');
  await keyboard.press('Tab');
  await keyboard.type('wrong\n');
  await page
    .getByRole('alert')
    .getByText(/비밀번호/)
    .waitFor();
  await keyboard.press('ControlOrMeta+a');
  await keyboard.type(`${PASSWORD}\n`);
  await screen.diagram.waitFor();

  await screen.expectCommand('route.set', async () => {
    await keyboard.press('Escape');
    await keyboard.type('/gsu 1a 1');
    await page.getByRole('option', { name: /^GSU 1A 1T 1A-1T/, selected: true }).waitFor();
    await keyboard.press('Enter');
    expect(await page.getByRole('combobox').inputValue()).toBe('GSU 1A 1T');
    await keyboard.press('Enter');
  });
  await page.getByRole('heading', { name: '국수 Guksu' }).waitFor();
  await page
    .getByRole('log')
    .getByText(/국수 1A-1T 진로 설정.*현장 확인/)
    .waitFor();

  await screen.expectCommand('route.cancel', async () => {
    await keyboard.type('1A 1T can');
    await page.getByRole('option', { name: /cancel/, selected: true }).waitFor();
    await keyboard.press('Tab');
    await keyboard.press('Enter');
    await page.locator('[role=dialog] [type=submit]:focus').waitFor();
    await keyboard.press('Enter');
  });
  expect(await screen.commands('GSU')).toHaveLength(2);
});

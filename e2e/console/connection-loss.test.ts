import { beforeAll, expect, test } from 'vitest';
import { type Gwanje, PASSWORD, startDemo } from '../../testing/gwanje';
import { ConsolePage, YSU } from './page';

let demo: Gwanje;

beforeAll(async () => {
  demo = await startDemo('--no-trains', '--speed', '20');
  await demo.api.live('YSU');
});

/** Tries every way of setting 1A-1T, and returns the requests that the page makes for commands, now and later. */
async function tryToCommand(screen: ConsolePage): Promise<string[]> {
  const { page } = screen;
  const requests: string[] = [];
  page.on('request', (request) => request.url().endsWith('/commands') && requests.push(request.postData()!));
  await page.getByRole('alert').getByText('No connection to the server').waitFor();
  for (const spot of [YSU['1T'], YSU['2T']]) await screen.expectColours(spot, 'violet', 8);
  await screen.expectColours(YSU['1A'], 'violet', 10);
  await screen.button('CTC: unknown').waitFor();

  const setRoute = screen.button('Set route 1A-1T');
  expect(await setRoute.getAttribute('aria-disabled')).toBe('true');
  await setRoute.click({ force: true });
  await screen.click(YSU['1A']);
  expect(await screen.button(/^Exit of/).count()).toBe(0);
  await page.getByRole('combobox').fill('YSU 1A 1T');
  await page.getByRole('option', { name: /Set route 1A-1T/, selected: true }).waitFor();
  await page.keyboard.press('Enter');
  await page.getByRole('log').getByText('There is no connection to the server').first().waitFor();
  return requests;
}

test('clicks made offline send nothing, and a fresh snapshot replaces the picture', async () => {
  const screen = await ConsolePage.open(demo, '/?station=YSU');
  await screen.retryIfFeedDrops(async () => {
    await screen.click(YSU['1A']);
    await screen.button('Exit of 1A-1T').waitFor();
  });
  await screen.expectColours(YSU['2T'], 'grey');

  await screen.page.context().setOffline(true);
  const requests = await tryToCommand(screen);
  const meanwhile = await demo.api.command('YSU', '1A-2T', 'route.set');
  await screen.page.context().setOffline(false);

  await screen.expectColours(YSU['2T'], 'green');
  await screen.expectColours(YSU['1T'], 'grey');
  await screen.page
    .getByRole('log')
    .getByText(/Set route 1A-2T.*confirmed/)
    .waitFor();
  expect(requests).toEqual([]);
  expect((await screen.commands('YSU')).map(({ id }) => id)).toEqual([meanwhile.id]);
  await demo.api.command('YSU', '1A-2T', 'route.cancel');
});

test('a socket that stalls without closing turns the diagram unknown and disables the controls', async () => {
  let stalled = false;
  const screen = await ConsolePage.open(demo, '/?station=YSU&element=1A', {
    prepare: (page) =>
      page.routeWebSocket('**/feed', (socket) =>
        socket.connectToServer().onMessage((message) => stalled || socket.send(message)),
      ),
  });
  const { page } = screen;
  await screen.expectColours(YSU['1T'], 'grey');
  await screen.retryIfFeedDrops(async () => {
    await screen.button('Set route 1A-1T').waitFor();
    await page.getByRole('combobox').fill('YSU 21 reverse');
    await page.getByRole('option', { name: /Move to reverse/ }).click();
    await page.getByRole('dialog').waitFor();
  });

  stalled = true;
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  const requests = await tryToCommand(screen);
  await page.getByText('--:--:--').waitFor();
  stalled = false;

  await screen.expectColours(YSU['1T'], 'grey');
  await screen.expectColours(YSU.normalGap, 'grey', 1);
  expect(requests).toEqual([]);
});

test('a station that goes silent is unknown, with the reason, until it answers again', async () => {
  const screen = await ConsolePage.open(demo, '/?station=YSU');
  await screen.expectColours(YSU['1T'], 'grey');
  await screen.useTrainer('The station goes silent');
  await screen.page
    .getByRole('status')
    .getByText(/^Unknown: (no reply|the line is down)/)
    .waitFor();
  await screen.expectColours(YSU['1T'], 'violet', 8);
  await screen.page.getByText('Links 8 / 9').waitFor();
  await screen.useTrainer('The station goes silent');
  await screen.expectColours(YSU['1T'], 'grey');
});

test('a login that ends elsewhere takes the picture away', async () => {
  const screen = await ConsolePage.open(demo, '/?station=YSU');
  await screen.diagram.waitFor();
  await demo.api.post('/logout');
  await screen.button('Log in').waitFor();
  expect(await screen.diagram.count()).toBe(0);
  await demo.api.logIn('admin', PASSWORD);
});

test('a picture patched change by change is the one that is painted afresh after the browser has lost it', async () => {
  const screen = await ConsolePage.open(demo, '/?station=YSU', { deviceScaleFactor: 1.25 });
  await screen.expectColours(YSU['1T'], 'grey');
  for (const route of ['1A-1T', '1A-2T']) {
    await demo.api.command('YSU', route, 'route.set');
    await screen.expectColours(YSU[route === '1A-1T' ? '1T' : '2T'], 'green');
    await demo.api.command('YSU', route, 'route.cancel');
    for (const spot of [YSU['1T'], YSU['2T']]) await screen.expectColours(spot, 'grey');
  }
  await screen.expectColours(YSU['1A'], 'red');

  const found = await screen.diagram.evaluate(async (diagram) => {
    const canvas = diagram.querySelector<HTMLCanvasElement>('canvas.changing')!;
    const pen = canvas.getContext('2d')!;
    const pixels = () => pen.getImageData(0, 0, canvas.width, canvas.height).data;
    const frames = () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    const patched = pixels();
    pen.clearRect(0, 0, canvas.width, canvas.height);
    canvas.dispatchEvent(new Event('contextrestored'));
    await frames();
    const fresh = pixels();
    // Weighted by opacity. Smoothing may differ a little where a patch cuts a slanting line.
    const differing = patched.filter(
      (value, at) => Math.abs(value * patched[at | 3]! - fresh[at]! * fresh[at | 3]!) > 64 * 255,
    );
    return { painted: fresh.some(Boolean), differing: differing.length };
  });
  expect(found).toEqual({ painted: true, differing: 0 });
});

import { beforeAll, expect, test } from 'vitest';
import { type Gwanje, startDemo } from '../../testing/gwanje';
import { ConsolePage, YSU } from './page';

let demo: Gwanje;

beforeAll(async () => {
  demo = await startDemo('--no-trains');
  await demo.api.live();
});

const trains = async () =>
  (await demo.api.get('/trains')).items
    .map(({ number, station, track }: any) => `${number} ${station} ${track}`)
    .sort();
const received = async (station: string) =>
  (await demo.api.get(`/trainer/stations/${station}`)).received.map(({ text }: any) => text.en);
const insert = (number: string, station: string, track: string) =>
  demo.api.post('/trains/commands', { action: 'insert', number, station, track });

test('a number is inserted, corrected, exchanged, moved and deleted on the diagram, and replay has it as it was', async () => {
  await insert('202', 'YSU', '4T');
  const screen = await ConsolePage.open(demo, '/?station=YSU');
  const { page, panel } = screen;
  const box = (name: string) => page.getByRole('button', { name: new RegExp(`^Train ${name}`) }).first();

  await screen.expectColours(YSU['2T'], 'grey');
  await screen.click(YSU['2T']);
  await panel.getByLabel('Train number').fill('a1603');
  await page.keyboard.press('Enter');
  await box('A1603 on 2T').click();
  await page.keyboard.type('A16055\n');
  await panel.getByText('The wire carries only one to five').waitFor();
  await page.keyboard.press('Backspace');
  await page.keyboard.press('Enter');
  await box('A1605 on 2T').waitFor();
  await screen.expectAccessible();
  await expect.poll(() => received('YSU')).toContain('train number: modify A1603 to A1605');

  await screen.button('Exchange with 202 4T').click();
  await box('A1605 on 4T').waitFor();
  await screen.click(YSU['1T']);
  await screen.button('Move here A1605 4T').click();
  await box('A1605 on 1T').waitFor();
  await box('202 on 2T').click();
  await screen.button('Delete').click();
  await expect.poll(trains).toEqual(['A1605 YSU 1T']);

  const [modified] = (await demo.api.history({ type: 'train', train: 'A1605' })).filter(
    ({ was }) => was === 'A1603',
  );
  await page.goto(`${demo.url}/replay?station=YSU&at=${encodeURIComponent(modified.at)}&seq=${modified.seq}`);
  await box('A1605 on 2T').waitFor();
  await box('202 on 4T').waitFor();
});

test("a train is found in the list and followed, and a concentrator station's own list is shown", async () => {
  await insert('707', 'YPG', '1T');
  const screen = await ConsolePage.open(demo, '/trains');
  const { page, panel } = screen;
  await page.getByRole('searchbox').fill('00707');
  await page.keyboard.press('Enter');
  await panel.getByRole('heading', { name: 'Train 707' }).waitFor();
  await screen.expectAccessible();
  await panel.getByRole('link', { name: 'Follow' }).click();
  await page.getByRole('heading', { name: /^양평/ }).waitFor();

  await demo.api.post('/trains/commands', { action: 'move', number: '707', station: 'GSU', track: '2T' });
  await page.getByRole('heading', { name: /^국수/ }).waitFor();
  await screen.button('Send to the station').click();
  await expect
    .poll(async () => (await received('GSU')).filter((line: string) => line.includes('insert 00707 on 2T')))
    .toHaveLength(2);
  await screen.button('Close').click();
  await panel.getByRole('row', { name: '2T 707 707' }).waitFor();

  await page.goto(`${demo.url}/?station=GSU&show=table`);
  await page
    .getByRole('row', { name: /^2T/ })
    .getByRole('button', { name: /^Train 707/ })
    .waitFor();
});

test('a board is overridden, an announcement made, and the board handed back', async () => {
  const screen = await ConsolePage.open(demo, '/tde?station=YSU');
  const { page, panel } = screen;
  const board = page.getByRole('button', { name: /^양수 platform 2/ });
  await board.click();
  const current = panel.getByRole('group', { name: 'This train' });
  await current.getByLabel('Destination').selectOption({ label: '원주' });
  await current.getByLabel('Class').selectOption({ label: '무궁화' });
  await current.getByLabel('Arrives').fill('8:05');
  await current.getByLabel('Departs').fill('08:06');
  await screen.button('Override the board').click();
  await board.filter({ hasText: /08:06 원주 +무궁화.*Overridden by admin ✓ acknowledged/ }).waitFor();
  await screen.expectAccessible();
  await screen.button('Announce').click();
  await panel.getByText('TDE 2 announcement: acknowledged').waitFor();
  expect((await received('YSU')).join('\n')).toContain(
    'TDE display, platform 2: class 2 to 102, 08:05-08:06',
  );

  await screen.button('Back to automatic').click();
  await board.filter({ hasText: 'Automatic ✓ acknowledged' }).waitFor();
  await page.goto(`${demo.url}/?station=YSU`);
  await page.getByRole('tab', { name: 'Trainer' }).click();
  await panel.getByText(/TDE announce, platform 2: class 2 to 102/).waitFor();
});

test('a timetable is previewed and applied, and its run re-platformed, copied and cancelled', async () => {
  const screen = await ConsolePage.open(demo, '/timetable?view=import');
  const { page, panel } = screen;
  const file =
    '열차번호,편성,청량리,덕소,양수,용문\n1601,무궁화,23:30,23:50,00:10,00:40\n1603,무궁화,7:00,7:2O,7:40,8:00';
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: '중앙선.csv', mimeType: 'text/csv', buffer: Buffer.from(file) });
  await page.getByRole('row', { name: /^3 ✕ error "7:2O" is no time/ }).waitFor();
  await screen.expectAccessible();
  expect((await demo.api.get('/timetable')).imported).toBeNull();
  await screen.button('Apply it without the faulty trains').click();
  await page.getByText('중앙선.csv is now in force').waitFor();

  await page.goto(`${demo.url}/timetable?date=2031-03-04`);
  await screen.button('1601').click();
  await panel.getByLabel('Track at 양수').selectOption('1T');
  await screen.button('Change').click();
  await page.getByRole('row', { name: /^1601.*platform changed/ }).waitFor();
  await screen.expectAccessible();
  await screen.button('Extra like this…').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Train', { exact: true }).fill('9001');
  await dialog.getByLabel('Move every time by').fill('15');
  await screen.button('Add the train').click();
  await page.getByRole('row', { name: /^9001 무궁화 00:05 덕소 00:55 용문.*extra/ }).waitFor();
  await screen.button('1601').click();
  await screen.button('Cancel this run').click();
  await page.getByRole('row', { name: /^1601.*cancelled/ }).waitFor();
});

import { expect, test } from 'vitest';
import { type Gwanje, startDemo } from '../../testing/gwanje';

async function expectTrainsUnderWay({ api }: Gwanje) {
  await api.live();
  const trains = async () => (await api.get('/trains')).items;
  const places = new Map((await trains()).map(({ id, trackId }: any) => [id, trackId]));
  await expect
    .poll(async () => (await trains()).some(({ id, trackId }: any) => places.get(id) !== trackId), {
      timeout: 80_000,
    })
    .toBe(true);
  const running = (await trains()).filter(({ run }: any) => run);
  expect(running.length).toBeGreaterThanOrEqual(7);
  expect((await trains()).filter(({ temporary, doubt }: any) => temporary || doubt)).toEqual([]);
  expect(running.filter(({ delayS }: any) => delayS > 120)).toEqual([]);
  await expect
    .poll(
      async () =>
        (await api.get('/tde')).items.filter(
          (board: any) => board.current && board.delivery === 'acknowledged',
        ).length,
    )
    .toBeGreaterThan(10);
}

test(
  'the demo has numbered trains and live boards at any hour, also on its old data',
  { timeout: 240_000 },
  async () => {
    const demo = await startDemo();
    await expectTrainsUnderWay(demo);
    await demo.stop();
    await expectTrainsUnderWay(await demo.start());
  },
);

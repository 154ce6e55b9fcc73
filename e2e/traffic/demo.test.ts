import { expect, test } from 'vitest';
import { clockAt, Gwanje } from '../../testing/gwanje';
import { scratchFolder } from '../../testing/scratch';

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
  expect(running.length).toBeGreaterThanOrEqual(5);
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

async function expectAutoAtWork({ api }: Gwanje) {
  const inAuto = async () => (await api.get('/auto')).stations.map(({ id }: any) => id);
  expect(await inAuto()).toHaveLength(11);
  const switched = (action: string, station: string) =>
    api.send('POST', '/auto/commands', { action, station });
  expect(await switched('station.on', 'YMN')).toMatchObject({ status: 409, body: { code: 'mode' } });
  await switched('station.off', 'PDG');
  expect(await inAuto()).not.toContain('PDG');

  const stack = await api.send('POST', '/stations/PDG/stack', { action: 'add', route: '11R-HT' });
  expect(stack.body).toMatchObject({ state: 'running', items: [{ route: '11R-HT', user: 'admin' }] });
  await expect.poll(async () => (await api.get('/stacks')).items).toEqual([]);

  const { stations, runs } = await api.get('/graph');
  expect([stations.length, runs.length > 30]).toEqual([12, true]);
  expect(runs.some(({ calls }: any) => calls.some(({ predicted }: any) => predicted.arrive))).toBe(true);
  const hasActual = ({ calls }: any) => calls.some(({ actual }: any) => actual.arrive ?? actual.depart);
  await expect
    .poll(async () => (await api.get('/graph')).runs.some(hasActual), { timeout: 80_000, interval: 500 })
    .toBe(true);
  expect(await api.get('/conflicts')).toMatchObject({ more: false });
}

test(
  'the demo has numbered trains, live boards and AUTO, also on its old data',
  { timeout: 240_000 },
  async () => {
    const demo = await new Gwanje(['demo'], scratchFolder(), clockAt('2026-03-02T08:10:00+09:00')).start();
    await expectTrainsUnderWay(demo);
    await expectAutoAtWork(demo);
    await demo.stop();
    await expectTrainsUnderWay(await demo.start());
  },
);

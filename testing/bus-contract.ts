import { expect, test } from 'vitest';
import type { Bus } from '../apps/server/src/common/bus/bus';

/** Tests what every bus must do. `open` returns three ends of a new bus, and a way to wait for subscriptions. */
export function testBusContract(open: () => Promise<{ ends: Bus[]; settled(): Promise<unknown> }>) {
  test('every subscriber, the sender too, receives a topic once and in order', async () => {
    const { ends, settled } = await open();
    const received = ends.map((): string[] => []);
    ends.forEach((end, index) => end.subscribe('presence', (users) => received[index]!.push(...users)));
    ends[1]!.subscribe('withdrawals', (ids) => received[1]!.push(...ids));
    await settled();
    const sent = Array.from({ length: 500 }, (_, index) => `관제사 ${index}`);
    for (const user of sent) ends[0]!.publish('presence', [user]);
    await expect.poll(() => received).toEqual([sent, sent, sent]);
  });

  test('nothing is kept for a later subscriber', async () => {
    const { ends, settled } = await open();
    const received: string[] = [];
    ends[0]!.publish('withdrawals', ['early']);
    await settled();
    ends[1]!.subscribe('withdrawals', (ids) => received.push(...ids));
    await settled();
    ends[0]!.publish('withdrawals', ['late']);
    await expect.poll(() => received).toEqual(['late']);
  });

  test('each request is delivered once and gets its own reply, however large, slow or empty', async () => {
    const { ends, settled } = await open();
    let [asked, release] = [0, () => {}];
    const gate = new Promise<void>((resolve) => (release = resolve));
    ends[1]!.respond('acknowledge', async ({ ids }) => (++asked === 1 ? gate.then(() => ids) : ids));
    ends[1]!.respond('command', () => undefined);
    await settled();
    const many = Array.from({ length: 100_000 }, (_, index) => `switch.failed/YSU/${index}`);
    const slow = ends[0]!.request('acknowledge', { ids: ['slow'], user: 'kim' });
    expect((await ends[0]!.request('acknowledge', { ids: many, user: 'kim' })).join()).toBe(many.join());
    release();
    expect([await slow, asked, await ends[2]!.request('command', 'none')]).toEqual([['slow'], 2, undefined]);
  });

  test('a request fails when it has no handler, or its handler throws', async () => {
    const { ends, settled } = await open();
    ends[1]!.respond('briefing', () => Promise.reject(new Error('a bug')));
    await settled();
    await expect(ends[0]!.request('caughtUp', null)).rejects.toMatchObject({ reason: 'unheard' });
    await expect(ends[0]!.request('briefing', 'west')).rejects.toThrow('a bug');
  });

  test('a broadcast request joins the lists in its replies, and may get none', async () => {
    const { ends, settled } = await open();
    ends.forEach((end, index) => end.respond('readings', () => [[`link ${index}`, {}]]));
    await settled();
    expect((await ends[0]!.request('readings', null)).map(([link]) => link).sort()).toEqual([
      'link 0',
      'link 1',
      'link 2',
    ]);
    expect(await ends[0]!.request('recentFrames', 'link 0')).toEqual([]);
  });
}

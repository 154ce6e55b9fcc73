import { expect, test } from 'vitest';
import type { Bus } from '../apps/server/src/common/bus/bus';

/** What every bus must do. `open` gives three ends of a new one, and a way to wait until subscriptions are in place. */
export function busContract(open: () => Promise<{ ends: Bus[]; settled(): Promise<unknown> }>) {
  test('every subscriber, the sender too, hears a topic once and in order', async () => {
    const { ends, settled } = await open();
    const heard = ends.map((): string[] => []);
    ends.forEach((end, index) => end.subscribe('presence', (users) => heard[index]!.push(...users)));
    ends[1]!.subscribe('withdrawals', (ids) => heard[1]!.push(...ids));
    await settled();
    const sent = Array.from({ length: 500 }, (_, index) => `관제사 ${index}`);
    for (const user of sent) ends[0]!.publish('presence', [user]);
    await expect.poll(() => heard).toEqual([sent, sent, sent]);
  });

  test('nothing is kept for a later subscriber', async () => {
    const { ends, settled } = await open();
    const heard: string[] = [];
    ends[0]!.publish('withdrawals', ['early']);
    await settled();
    ends[1]!.subscribe('withdrawals', (ids) => heard.push(...ids));
    await settled();
    ends[0]!.publish('withdrawals', ['late']);
    await expect.poll(() => heard).toEqual(['late']);
  });

  test('each question is put once and gets its own answer, however large, slow or empty', async () => {
    const { ends, settled } = await open();
    let [asked, release] = [0, () => {}];
    const gate = new Promise<void>((resolve) => (release = resolve));
    ends[1]!.answer('acknowledge', async ({ ids }) => (++asked === 1 ? gate.then(() => ids) : ids));
    ends[1]!.answer('command', () => undefined);
    await settled();
    const many = Array.from({ length: 100_000 }, (_, index) => `switch.failed/YSU/${index}`);
    const slow = ends[0]!.ask('acknowledge', { ids: ['slow'], user: 'kim' });
    expect((await ends[0]!.ask('acknowledge', { ids: many, user: 'kim' })).join()).toBe(many.join());
    release();
    expect([await slow, asked, await ends[2]!.ask('command', 'none')]).toEqual([['slow'], 2, undefined]);
  });

  test('a question fails when nobody answers it, or its answerer throws', async () => {
    const { ends, settled } = await open();
    ends[1]!.answer('briefing', () => Promise.reject(new Error('a bug')));
    await settled();
    await expect(ends[0]!.ask('caughtUp', null)).rejects.toMatchObject({ fate: 'unheard' });
    await expect(ends[0]!.ask('briefing', 'west')).rejects.toThrow('a bug');
  });

  test('a question for everyone joins their lists, and may have no answer', async () => {
    const { ends, settled } = await open();
    ends.forEach((end, index) => end.answer('readings', () => [[`link ${index}`, {}]]));
    await settled();
    expect((await ends[0]!.ask('readings', null)).map(([link]) => link).sort()).toEqual([
      'link 0',
      'link 1',
      'link 2',
    ]);
    expect(await ends[0]!.ask('recentFrames', 'link 0')).toEqual([]);
  });
}

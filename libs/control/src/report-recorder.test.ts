import { RailwayState } from '@gwanje/contract';
import { expect, test } from 'vitest';
import { TestCentre } from './testing/test-centre';

const folded = (centre: TestCentre) => {
  const railway = new RailwayState(['YSU'], 'starting', 0);
  for (const fact of centre.facts) railway.apply(fact);
  return railway.stations.get('YSU')!;
};

test('a state that flaps within a millisecond is kept twice, and the last stands', () => {
  const centre = TestCentre.live();
  centre.show('YSU 1T', { occupied: true }, {});
  const [first, second] = centre.of('indication');
  expect([first, second]).toMatchObject([
    { raw: 0x02, previous: 0x03 },
    { raw: 0x03, previous: 0x02, at: first!.at, seq: first!.seq + 1 },
  ]);
  expect(folded(centre).raw(first!.id)).toBe(0x03);
});

test('a lost station has no states, and what changed meanwhile is marked when it returns', () => {
  const centre = TestCentre.live();
  const { id } = centre.element('YSU 1T');
  centre.report({ type: 'lost', station: 'YSU', cause: 'lineDown' });
  expect(folded(centre).raw(id)).toBeNull();
  centre.report({ type: 'changes', station: 'YSU', changes: [[id, 0x01]], backlog: true });
  expect(folded(centre).raw(id)).toBeNull();
  centre.goLive('YSU', { '1T': { occupied: true } });
  expect(centre.of('indication')).toMatchObject([
    { raw: 0x01, backlog: true },
    { raw: 0x02, foundByScan: true },
  ]);
  expect(folded(centre).raw(id)).toBe(0x02);
});

test('a picture follows every 500 changes, every hour, and as a UTC day begins', () => {
  const centre = TestCentre.live();
  const pictures = () => centre.of('picture').filter(({ station }) => station === 'YSU').length;
  for (let flaps = 0; flaps < 250; flaps++) centre.show('YSU 1T', { occupied: true }, {});
  expect(pictures()).toBe(2);
  centre.pass(3_599_000);
  expect(pictures()).toBe(2);
  centre.pass(1000);
  expect([pictures(), centre.of('ledger').at(-1)?.at]).toEqual([3, Date.parse('2026-03-02T00:00:00Z')]);
  centre.pass(3_600_000);
  expect(pictures()).toBe(4);
});

test('an event names its element, in both languages', () => {
  const centre = TestCentre.live();
  centre.report({ type: 'event', station: 'SWN', bytes: [29, 1, 0], standard: true });
  expect(centre.of('event')).toMatchObject([
    { element: '21', text: { en: '21: switch called to reverse', ko: '21 선로전환기 반위 전환취급' } },
  ]);
});

test('a throw is timed only when both its ends were seen', () => {
  const centre = TestCentre.live();
  const move = (ms: number, to: object) => {
    centre.show('YSU 21', {});
    centre.pass(ms);
    centre.show('YSU 21', to);
  };
  move(4200, { reverse: true });
  move(3000, { reverse: true });
  centre.show('YSU 21', {});
  centre.report({ type: 'lost', station: 'YSU', cause: 'noReply' });
  centre.pass(9000);
  centre.goLive('YSU');
  expect(centre.of('throw')).toMatchObject([{ element: '21', to: 'reverse', ms: 4200 }]);
});

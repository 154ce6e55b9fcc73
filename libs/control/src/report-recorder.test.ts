import { Railway } from '@gwanje/contract';
import { expect, test } from 'vitest';
import { TestCentre } from './testing/test-centre';

const folded = (room: TestCentre) => {
  const railway = new Railway(['YSU'], 'starting', 0);
  for (const fact of room.facts) railway.apply(fact);
  return railway.stations.get('YSU')!;
};

test('a state that flaps within a millisecond is kept twice, and the last stands', () => {
  const room = TestCentre.live();
  room.show('YSU 1T', { occupied: true }, {});
  const [first, second] = room.of('indication');
  expect([first, second]).toMatchObject([
    { raw: 0x02, previous: 0x03 },
    { raw: 0x03, previous: 0x02, at: first!.at, seq: first!.seq + 1 },
  ]);
  expect(folded(room).raw(first!.id)).toBe(0x03);
});

test('a lost station has no states, and what changed meanwhile is marked when it returns', () => {
  const room = TestCentre.live();
  const { id } = room.element('YSU 1T');
  room.report({ type: 'lost', station: 'YSU', cause: 'lineDown' });
  expect(folded(room).raw(id)).toBeNull();
  room.report({ type: 'changes', station: 'YSU', changes: [[id, 0x01]], backlog: true });
  expect(folded(room).raw(id)).toBeNull();
  room.goLive('YSU', { '1T': { occupied: true } });
  expect(room.of('indication')).toMatchObject([
    { raw: 0x01, backlog: true },
    { raw: 0x02, foundByScan: true },
  ]);
  expect(folded(room).raw(id)).toBe(0x02);
});

test('a picture follows every 500 changes, every hour, and as a UTC day begins', () => {
  const room = TestCentre.live();
  const pictures = () => room.of('picture').filter(({ station }) => station === 'YSU').length;
  for (let flaps = 0; flaps < 250; flaps++) room.show('YSU 1T', { occupied: true }, {});
  expect(pictures()).toBe(2);
  room.pass(3_599_000);
  expect(pictures()).toBe(2);
  room.pass(1000);
  expect([pictures(), room.of('ledger').at(-1)?.at]).toEqual([3, Date.parse('2026-03-02T00:00:00Z')]);
  room.pass(3_600_000);
  expect(pictures()).toBe(4);
});

test('an event names its element, in both languages', () => {
  const room = TestCentre.live();
  room.report({ type: 'event', station: 'SWN', bytes: [29, 1, 0], standard: true });
  expect(room.of('event')).toMatchObject([
    { element: '21', text: { en: '21: switch called to reverse', ko: '21 선로전환기 반위 전환취급' } },
  ]);
});

test('a throw is timed only when both its ends were seen', () => {
  const room = TestCentre.live();
  const move = (ms: number, to: object) => {
    room.show('YSU 21', {});
    room.pass(ms);
    room.show('YSU 21', to);
  };
  move(4200, { reverse: true });
  move(3000, { reverse: true });
  room.show('YSU 21', {});
  room.report({ type: 'lost', station: 'YSU', cause: 'noReply' });
  room.pass(9000);
  room.goLive('YSU');
  expect(room.of('throw')).toMatchObject([{ element: '21', to: 'reverse', ms: 4200 }]);
});

import { readTerritory } from '@gwanje/territory';
import { wantsAttention } from '@gwanje/contract';
import { describe, expect, test } from 'vitest';
import { TestCentre, TWO_STATIONS } from '../testing/test-centre';
import { DRAWN } from '../testing/traffic';

const UPS = 'power.upsFailed/YSU/POWER';
const MINUTE = 60_000;

const fail = (room: TestCentre) => room.show('YSU POWER', { upsFailed: true });
const mend = (room: TestCentre) => room.show('YSU POWER', {});
const acknowledge = (room: TestCentre, ...ids: string[]) => room.perform('acknowledgeAlarms', { ids });
const shelve = (room: TestCentre, minutes: number) =>
  room.perform('shelveAlarms', { ids: [UPS], minutes, reason: 'battery change' }, { user: 'lee' });

test('an alarm stays until it is both cleared and acknowledged, in either order', () => {
  const room = TestCentre.live();
  fail(room);
  mend(room);
  expect(room.alarms).toMatchObject([{ id: UPS, active: false, acknowledged: false, priority: 'major' }]);
  acknowledge(room, UPS);
  expect(room.alarms).toEqual([]);

  fail(room);
  room.pass(1500);
  expect(acknowledge(room, UPS, UPS, 'gone')).toEqual([UPS]);
  expect(room.alarms).toMatchObject([
    { active: true, acknowledgedBy: 'kim', acknowledgedAt: '2026-03-02T08:00:01.500+09:00' },
  ]);
  expect(acknowledge(room, UPS)).toEqual([]);
  mend(room);
  expect(room.alarms).toEqual([]);
});

describe("an alarm's life cycle", () => {
  test('1,000 flaps are one alarm with a count, and no flood', () => {
    const room = TestCentre.live();
    for (let flap = 0; flap < 1000; flap++) room.show('YSU POWER', { upsFailed: true }, {});
    expect(room.alarms).toMatchObject([{ id: UPS, count: 1000 }]);
    expect(room.of('flood')).toEqual([]);
  });

  test('an acknowledged alarm that clears wants no attention, and one that returns goes on counting', () => {
    const room = TestCentre.live();
    fail(room);
    acknowledge(room, UPS);
    mend(room);
    expect(wantsAttention(room.of('alarm').at(-1)!.alarm)).toBe(false);
    fail(room);
    expect(room.alarms).toMatchObject([{ count: 2, acknowledged: false, acknowledgedBy: null }]);
  });
});

describe('a shelved alarm', () => {
  test('is counted in silence, and comes back as new when its time is up', () => {
    const room = TestCentre.live();
    fail(room);
    acknowledge(room, UPS);
    shelve(room, 10);
    mend(room);
    fail(room);
    room.pass(10 * MINUTE - 1000);
    expect(room.alarms).toMatchObject([{ count: 2, shelved: { by: 'lee', reason: 'battery change' } }]);
    expect(room.alarms.filter(wantsAttention)).toEqual([]);
    room.pass(1000);
    expect(room.alarms.filter(wantsAttention)).toHaveLength(1);
  });

  test('leaves the list if it has cleared by then', () => {
    const room = TestCentre.live();
    fail(room);
    shelve(room, 1);
    mend(room);
    room.pass(MINUTE);
    expect(room.alarms).toEqual([]);
  });

  test('keeps its time across a step of the clock, and across a restart', () => {
    const before = TestCentre.live();
    fail(before);
    shelve(before, 61);
    const room = before.restarted();
    room.now = { ...room.now, wallMs: room.now.wallMs + 30 * MINUTE };
    room.pass(MINUTE - 1000);
    expect(room.alarms[0]?.shelved).not.toBeNull();
    room.pass(1000);
    expect(room.alarms[0]?.shelved).toBeNull();
  });
});

test('a flood starts above the limit and ends when the rate has halved', () => {
  const room = TestCentre.live(`${TWO_STATIONS}alarms: { floodAbove: 4 }`);
  const since = '2026-03-02T08:00:00.000+09:00';
  for (const name of ['21T', '51T', '1T', '2T']) room.show(`YSU ${name}`, { failed: true });
  room.pass(MINUTE);
  expect(room.of('flood')).toEqual([]);
  room.show('YSU 3T', { failed: true });
  room.pass(8 * MINUTE);
  expect([...room.ledger.of('flood').values()]).toMatchObject([{ since }]);
  room.pass(MINUTE);
  expect(room.ledger.of('flood').size).toBe(0);
});

test('the alarm that hides a late picture cannot be turned off', () => {
  const { problems } = readTerritory(
    `${DRAWN}alarms: { priorities: [{ condition: system.behind, priority: none }] }`,
  );
  expect(problems).toMatchObject([{ message: expect.stringContaining('cannot be turned off') }]);
});

test('the territory sets priorities, and the last rule that fits decides', () => {
  const room = TestCentre.live(`${TWO_STATIONS}alarms:
  priorities:
    - { condition: switch.failed, priority: minor }
    - { condition: switch.failed, station: SWN, element: "21", priority: major }
    - { condition: misc.doorOpen, priority: none }`);
  for (const place of ['YSU 21', 'SWN 21']) room.show(place, { failed: true });
  room.show('YSU MISC', { doorOpen: true });
  expect(room.alarms.map(({ station, priority }) => [station, priority])).toEqual([
    ['YSU', 'minor'],
    ['SWN', 'major'],
  ]);
});

describe('after a restart', () => {
  test('alarms stand as they were, and only the field clears them', () => {
    const before = TestCentre.live();
    before.show('YSU POWER', { upsFailed: true, n1Lost: true });
    acknowledge(before, UPS);
    const room = before.restarted();
    expect(room.alarms).toEqual(before.alarms);
    room.goLive('YSU', { POWER: { upsFailed: true } });
    expect(room.alarms).toMatchObject([
      { active: false },
      { id: UPS, active: true, acknowledged: true, count: 1 },
    ]);
  });

  test('the alarm of an element or link that is gone is cleared', () => {
    const before = TestCentre.live();
    fail(before);
    before.report({ type: 'lost', station: 'SWN', cause: 'noReply' });
    const room = before.restarted(TWO_STATIONS.replace('name: POWER', 'name: PWR').replace('east', 'middle'));
    expect(room.alarms.map(({ active }) => active)).toEqual([false, false]);
  });
});

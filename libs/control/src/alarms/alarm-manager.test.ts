import { readTerritory } from '@gwanje/territory';
import { needsAttention } from '@gwanje/contract';
import { describe, expect, test } from 'vitest';
import { TestCentre, TWO_STATIONS } from '../testing/test-centre';
import { DRAWN } from '../testing/traffic-test-centre';

const UPS = 'power.upsFailed/YSU/POWER';
const MINUTE = 60_000;

const fail = (centre: TestCentre) => centre.show('YSU POWER', { upsFailed: true });
const mend = (centre: TestCentre) => centre.show('YSU POWER', {});
const acknowledge = (centre: TestCentre, ...ids: string[]) => centre.perform('acknowledgeAlarms', { ids });
const shelve = (centre: TestCentre, minutes: number) =>
  centre.perform('shelveAlarms', { ids: [UPS], minutes, reason: 'battery change' }, { user: 'lee' });

test('an alarm stays until it is both cleared and acknowledged, in either order', () => {
  const centre = TestCentre.live();
  fail(centre);
  mend(centre);
  expect(centre.alarms).toMatchObject([{ id: UPS, active: false, acknowledged: false, priority: 'major' }]);
  acknowledge(centre, UPS);
  expect(centre.alarms).toEqual([]);

  fail(centre);
  centre.pass(1500);
  expect(acknowledge(centre, UPS, UPS, 'gone')).toEqual([UPS]);
  expect(centre.alarms).toMatchObject([
    { active: true, acknowledgedBy: 'kim', acknowledgedAt: '2026-03-02T08:00:01.500+09:00' },
  ]);
  expect(acknowledge(centre, UPS)).toEqual([]);
  mend(centre);
  expect(centre.alarms).toEqual([]);
});

describe("an alarm's life cycle", () => {
  test('1,000 flaps are one alarm with a count, and no flood', () => {
    const centre = TestCentre.live();
    for (let flap = 0; flap < 1000; flap++) centre.show('YSU POWER', { upsFailed: true }, {});
    expect(centre.alarms).toMatchObject([{ id: UPS, count: 1000 }]);
    expect(centre.of('flood')).toEqual([]);
  });

  test('an acknowledged alarm that clears wants no attention, and one that returns goes on counting', () => {
    const centre = TestCentre.live();
    fail(centre);
    acknowledge(centre, UPS);
    mend(centre);
    expect(needsAttention(centre.of('alarm').at(-1)!.alarm)).toBe(false);
    fail(centre);
    expect(centre.alarms).toMatchObject([{ count: 2, acknowledged: false, acknowledgedBy: null }]);
  });
});

describe('a shelved alarm', () => {
  test('is counted in silence, and comes back as new when its time is up', () => {
    const centre = TestCentre.live();
    fail(centre);
    acknowledge(centre, UPS);
    shelve(centre, 10);
    mend(centre);
    fail(centre);
    centre.pass(10 * MINUTE - 1000);
    expect(centre.alarms).toMatchObject([{ count: 2, shelved: { by: 'lee', reason: 'battery change' } }]);
    expect(centre.alarms.filter(needsAttention)).toEqual([]);
    centre.pass(1000);
    expect(centre.alarms.filter(needsAttention)).toHaveLength(1);
  });

  test('leaves the list if it has cleared by then', () => {
    const centre = TestCentre.live();
    fail(centre);
    shelve(centre, 1);
    mend(centre);
    centre.pass(MINUTE);
    expect(centre.alarms).toEqual([]);
  });

  test('keeps its time across a step of the clock, and across a restart', () => {
    const before = TestCentre.live();
    fail(before);
    shelve(before, 61);
    const centre = before.restarted();
    centre.now = { ...centre.now, wallMs: centre.now.wallMs + 30 * MINUTE };
    centre.pass(MINUTE - 1000);
    expect(centre.alarms[0]?.shelved).not.toBeNull();
    centre.pass(1000);
    expect(centre.alarms[0]?.shelved).toBeNull();
  });
});

test('a flood starts above the limit and ends when the rate has halved', () => {
  const centre = TestCentre.live(`${TWO_STATIONS}alarms: { floodAbove: 4 }`);
  const since = '2026-03-02T08:00:00.000+09:00';
  for (const name of ['21T', '51T', '1T', '2T']) centre.show(`YSU ${name}`, { failed: true });
  centre.pass(MINUTE);
  expect(centre.of('flood')).toEqual([]);
  centre.show('YSU 3T', { failed: true });
  centre.pass(8 * MINUTE);
  expect([...centre.ledger.of('flood').values()]).toMatchObject([{ since }]);
  centre.pass(MINUTE);
  expect(centre.ledger.of('flood').size).toBe(0);
});

test('the alarm that hides a late picture cannot be turned off', () => {
  const { problems } = readTerritory(
    `${DRAWN}alarms: { priorities: [{ condition: system.behind, priority: none }] }`,
  );
  expect(problems).toMatchObject([{ message: expect.stringContaining('cannot be turned off') }]);
});

test('the territory sets priorities, and the last rule that fits decides', () => {
  const centre = TestCentre.live(`${TWO_STATIONS}alarms:
  priorities:
    - { condition: switch.failed, priority: minor }
    - { condition: switch.failed, station: SWN, element: "21", priority: major }
    - { condition: misc.doorOpen, priority: none }`);
  for (const place of ['YSU 21', 'SWN 21']) centre.show(place, { failed: true });
  centre.show('YSU MISC', { doorOpen: true });
  expect(centre.alarms.map(({ station, priority }) => [station, priority])).toEqual([
    ['YSU', 'minor'],
    ['SWN', 'major'],
  ]);
});

describe('after a restart', () => {
  test('alarms stand as they were, and only the field clears them', () => {
    const before = TestCentre.live();
    before.show('YSU POWER', { upsFailed: true, n1Lost: true });
    acknowledge(before, UPS);
    const centre = before.restarted();
    expect(centre.alarms).toEqual(before.alarms);
    centre.goLive('YSU', { POWER: { upsFailed: true } });
    expect(centre.alarms).toMatchObject([
      { active: false },
      { id: UPS, active: true, acknowledged: true, count: 1 },
    ]);
  });

  test('the alarm of an element or link that is gone is cleared', () => {
    const before = TestCentre.live();
    fail(before);
    before.report({ type: 'lost', station: 'SWN', cause: 'noReply' });
    const centre = before.restarted(
      TWO_STATIONS.replace('name: POWER', 'name: PWR').replace('east', 'middle'),
    );
    expect(centre.alarms.map(({ active }) => active)).toEqual([false, false]);
  });
});

import type { Alarm } from '@gwanje/contract';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { AlarmSoundScheduler } from './alarm-sound-scheduler';
import { toAlarmRows } from './alarm-rows';

const [BEFORE, SINCE] = ['2026-03-01T08:00:00.000+09:00', '2026-03-01T09:00:00.000+09:00'];

const alarm = (id: string, more: Partial<Alarm> = {}) => {
  const [condition, station = null] = id.split('/');
  const times = { raisedAt: SINCE, activatedAt: SINCE };
  return {
    id,
    condition,
    station,
    priority: 'major',
    active: true,
    acknowledged: false,
    shelved: null,
    ...times,
    ...more,
  } as Alarm;
};

describe('alarm rows', () => {
  const alarms = [
    alarm('door/YSU', { raisedAt: BEFORE, activatedAt: BEFORE }),
    ...['ups/YSU', 'n1/YSU', 'lost/A', 'lost/B', 'lost/C', 'ups/D', 'disk'].map((id) => alarm(id)),
    alarm('track/YSU', { priority: 'critical' }),
  ];
  const flood = { id: SINCE, since: SINCE };

  test('a flood is grouped by station and then by condition, under the most urgent, and hides no alarm', () => {
    expect(toAlarmRows(alarms, flood).map((line) => line.alarms.map(({ id }) => id))).toEqual([
      ['track/YSU', 'ups/YSU', 'n1/YSU'],
      ['lost/A', 'lost/B', 'lost/C'],
      ['ups/D'],
      ['disk'],
      ['door/YSU'],
    ]);
  });

  test('an open group lists its members, and without a flood nothing is grouped', () => {
    const keys = toAlarmRows(alarms, flood, new Set(['condition lost'])).map(({ key }) => key);
    expect(keys.slice(1, 5)).toEqual(['condition lost', 'lost/A', 'lost/B', 'lost/C']);
    expect(toAlarmRows(alarms, undefined)).toHaveLength(alarms.length);
  });
});

describe('the alarm sound', () => {
  let played: string[];
  let scheduler: AlarmSoundScheduler;
  const after = (ms: number) => (vi.advanceTimersByTime(ms), played.splice(0));
  beforeEach(() => {
    vi.useFakeTimers();
    played = [];
    scheduler = new AlarmSoundScheduler((priority) => played.push(priority));
  });
  afterEach(() => void vi.useRealTimers());

  test('repeats the most urgent until it is acknowledged, then the next', () => {
    scheduler.update([alarm('a'), alarm('b', { priority: 'critical' })]);
    expect(after(6000)).toEqual(['critical', 'critical', 'critical']);
    scheduler.update([alarm('a'), alarm('b', { priority: 'critical', acknowledged: true })]);
    expect(after(10_000)).toEqual(['major']);
    scheduler.update([alarm('a', { shelved: { until: SINCE, by: 'kim', reason: 'known' } })]);
    expect(after(600_000)).toEqual([]);
  });

  test('flapping and clearing make no new sound, but a new alarm ends a silence', () => {
    scheduler.update([alarm('a'), alarm('b', { acknowledged: true })]);
    expect(after(1)).toEqual(['major']);
    scheduler.silence();
    for (let count = 1; count <= 1000; count++)
      scheduler.update([alarm('a', { count, active: count % 2 === 0 })]);
    expect(after(600_000)).toEqual([]);
    scheduler.update([alarm('a'), alarm('c', { priority: 'minor' })]);
    expect(after(1)).toEqual(['minor']);
  });

  test("a flood's sounds keep their distance", () => {
    const alarms: Alarm[] = [];
    for (let index = 0; index < 40; index++) {
      alarms.push(alarm(`a${index}`));
      scheduler.update(alarms);
      vi.advanceTimersByTime(100);
    }
    expect(played).toHaveLength(3);
  });
});

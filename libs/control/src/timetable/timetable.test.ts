import { serviceDayClock } from '@gwanje/territory';
import { runsQuerySchema } from '@gwanje/contract';
import { describe, expect, test } from 'vitest';
import { TIMETABLED, TrafficTestCentre } from '../testing/traffic-test-centre';

const runs = (centre: TrafficTestCentre, query: object) =>
  centre.host.query('runs', runsQuerySchema.parse(query)).items;

/** A train comes in and is taken away again, and gives the number that it had. */
function comeAndGo(centre: TrafficTestCentre): string {
  centre.frame('AAA', '+WT');
  const number = centre.trains[0]!.split(' ')[0]!;
  centre.correct({ action: 'delete', number });
  centre.frame('AAA', '-WT');
  return number;
}

describe('a train that enters with no number', () => {
  test("takes the timetable's next for that entry, however late, and then a temporary one", () => {
    const centre = TrafficTestCentre.live(TIMETABLED);
    centre.until('08:13:00');
    expect([1, 2, 3].map(() => comeAndGo(centre))).toEqual(['101', '103', 'X0001']);
  });

  test('passes over a cancelled train, and takes an extra one in its turn', () => {
    const centre = TrafficTestCentre.live(TIMETABLED);
    centre.amend({ action: 'cancel', number: '101' });
    centre.amend({ action: 'extra', number: 'E7', calls: [{ station: 'AAA', arrive: '08:08' }] });
    expect([1, 2].map(() => comeAndGo(centre))).toEqual(['E7', '103']);
  });

  test("follows the service day, which for a train past midnight is yesterday's", () => {
    expect(comeAndGo(TrafficTestCentre.live(TIMETABLED, '2026-03-01T08:03:00+09:00'))).toBe('901');
    expect(comeAndGo(TrafficTestCentre.live(TIMETABLED, '2026-03-02T00:01:00+09:00'))).toBe('199');
  });

  test('is in doubt if that number is on the railway already', () => {
    const centre = TrafficTestCentre.live(TIMETABLED, '2026-03-02T01:00:00+09:00');
    centre.insert('101', 'AAA 2T');
    centre.now = { ...centre.now, wallMs: Date.parse('2026-03-02T08:00:00+09:00') };
    centre.frame('AAA', '+WT');
    expect(centre.trains).toEqual(['101 AAA 2T duplicate', '101 AAA WT duplicate']);
    expect(centre.correct({ action: 'delete', number: '101' })).toBe('number-ambiguous');
  });
});

test('arrivals and departures are recorded, delay grows while a train waits, and it turns round at the terminus', () => {
  const centre = TrafficTestCentre.live(TIMETABLED);
  centre.set('AAA 1A-1T', 'AAA 3A-ET');
  centre.frames('AAA', '+WT +21T -WT');
  centre.until('08:07:00');
  expect([...centre.ledger.of('train').values()]).toMatchObject([
    { number: '101', delayS: 120, run: { destination: '나' } },
  ]);
  centre.frames('AAA', '+1T -21T');
  centre.until('08:07:45');
  centre.frames('AAA', '+51T -1T +ET -51T');
  centre.frame('BBB', '+WT');
  centre.frame('AAA', '-ET');
  centre.until('08:09:30');
  centre.frames('BBB', '+1T -WT');
  expect(
    centre.of('call').map(({ station, event, delayS, counts }) => [station, event, delayS, counts]),
  ).toEqual([
    ['AAA', 'arrival', 120, true],
    ['AAA', 'departure', 105, false],
    ['BBB', 'arrival', -30, true],
  ]);

  centre.until('08:11:00');
  expect(centre.trains).toEqual(['102 BBB 1T']);
  expect(centre.sent).toContainEqual({ station: 'BBB', action: 'modify', number: '101', to: '102' });
  centre.until('08:20:10');
  centre.frames('BBB', '+WT -1T');
  expect(centre.of('call').at(-1)).toMatchObject({
    number: '102',
    event: 'departure',
    delayS: 10,
    counts: true,
  });
  expect(centre.trains).toEqual(['102 BBB WT']);
});

test("a day's changes show in its runs, touch no other day, and can be undone", () => {
  const centre = TrafficTestCentre.live(TIMETABLED);
  centre.amend({ action: 'platform', number: '101', call: 0, track: '2T' });
  centre.amend({ action: 'hold', number: '00101', call: 0, until: '2026-03-02T08:09:00+09:00' });
  const firstCall = (date: string) => runs(centre, { date, number: '101' })[0]?.calls[0];
  expect(firstCall('2026-03-02')).toMatchObject({
    track: '2T',
    plannedTrack: '1T',
    heldUntil: '2026-03-02T08:09:00.000+09:00',
  });
  expect(firstCall('2026-03-03')).toMatchObject({ track: '1T', heldUntil: null });
  centre.amend({ action: 'restore', number: '101' });
  expect(firstCall('2026-03-02')).toMatchObject({ track: '1T', heldUntil: null });
  expect(
    runs(centre, { from: '2026-03-02T00:00:00+09:00' }).map(({ date, number }) => [date, number]),
  ).toEqual([['2026-03-01', '199']]);
});

test.each([
  [{ action: 'cancel', number: '901', date: '2026-03-02' }, 'no-such-run'],
  [{ action: 'platform', number: '101', call: 5, track: '2T' }, 'no-such-call'],
  [{ action: 'platform', number: '101', call: 1, track: '2T' }, 'no-such-element'],
  [{ action: 'extra', number: '0101', calls: [{ station: 'AAA', arrive: '09:00' }] }, 'number-in-use'],
  [
    { action: 'extra', number: '7', calls: [{ station: 'AAA', arrive: '23:59', depart: '00:01' }] },
    'invalid-request',
  ],
])('%o is refused', (change, code) => {
  expect(TrafficTestCentre.live(TIMETABLED).amend(change)).toBe(code);
});

test('times are those of the wall clock on a day that daylight saving shortens', () => {
  const instantOf = serviceDayClock('2026-03-28', 'Europe/Paris');
  expect([12, 25, 28].map((hour) => new Date(instantOf(hour * 3600 + 60)).toISOString())).toEqual([
    '2026-03-28T11:01:00.000Z',
    '2026-03-29T00:01:00.000Z',
    '2026-03-29T02:01:00.000Z',
  ]);
});

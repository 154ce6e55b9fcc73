import { type Conflict, graphQuerySchema, type Remedy } from '@gwanje/contract';
import { expect, test } from 'vitest';
import { DATE, JUNGANG, KIM, TestRehearsal, standing, train } from '../testing/test-rehearsal';

const conflictsOf = (rehearsal: TestRehearsal) => rehearsal.centre.query('conflicts', null).items;

function accept(rehearsal: TestRehearsal, conflict: Conflict, kind: Remedy['kind'], actor = KIM): any {
  const remedy = conflict.remedies.find((each) => each.kind === kind)!.id;
  return rehearsal.perform('acceptRemedy', { acceptance: { conflict: conflict.id, remedy } }, actor);
}

const boardOf = (rehearsal: TestRehearsal, station: string, number: string) =>
  rehearsal.centre
    .query('boards', null)
    .items.find((board) => board.station === station && board.current?.number === number);

test('a timetable that works has no conflict, and a clash beyond half an hour is not shown yet', () => {
  const rehearsal = new TestRehearsal([
    train('101: YPG 2T -8:00, WDK 1T 8:05-8:06, YMN 3T 8:11-'),
    train('102: YMN 4T -8:00, WDK 2T 8:05-8:06, YPG 3T 8:12-'),
    train('103: YPG 2T -8:40, WDK 1T 8:45-'),
    train('104: WDK 2T -8:41, YPG 3T 8:46-'),
  ]);
  expect(conflictsOf(rehearsal.until('8:01'))).toEqual([]);
  expect(conflictsOf(rehearsal.until('8:15'))).toMatchObject([
    { kind: 'meet', at: expect.stringContaining(`${DATE}T08:41`) },
  ]);
});

const meeting = () =>
  new TestRehearsal([
    train('101: YPG 2T -8:00, WDK 1T 8:05-'),
    train('102: WDK 2T -8:01, YPG 3T 8:06-'),
  ]).until('7:59');

test('a meet: the wait that is foretold is the one that comes, and a hold tells the passengers', () => {
  const rehearsal = meeting();
  const [conflict] = conflictsOf(rehearsal);
  expect(conflict).toMatchObject({ kind: 'meet', trains: [{ number: '101' }, { number: '102' }] });
  const hold = conflict.remedies.find(({ kind }) => kind === 'hold')!;
  expect(hold).toMatchObject({ number: '102', station: 'WDK', delayChangeS: 0 });
  expect(accept(rehearsal, conflict, 'hold').items).toEqual([]);
  expect(rehearsal.pass(5).of('amendment')).toMatchObject([{ user: 'kim', action: 'hold' }]);
  expect(boardOf(rehearsal, 'WDK', '102')?.current?.departure).toBe(hold.until!.slice(11, 16));
  expect(Math.abs(meeting().run().worstDelayS - conflict.waitS!)).toBeLessThan(60);
});

test('a change of order is followed by AUTO, and costs about what it said', () => {
  const rehearsal = meeting();
  const [conflict] = conflictsOf(rehearsal);
  const { delayChangeS } = conflict.remedies.find(({ kind }) => kind === 'order')!;
  accept(rehearsal, conflict, 'order');
  const report = rehearsal.run();
  expect(rehearsal.events.get('102 departed WDK')).toBe('08:01:00');
  expect(report.latest).toMatchObject([{ number: '101' }]);
  expect(Math.abs(report.worstDelayS - conflict.waitS! - delayChangeS)).toBeLessThan(60);
});

test('headway: the express goes first, or overtakes further on, and either saves time', () => {
  const start = () =>
    new TestRehearsal([
      standing('101: GSU 1T -8:02, ASN 2T 8:06-8:07:30, OBN 1T 8:10-8:12, YPG 1T 8:15-'),
      train('103: SWN 2T -8:01, GSU 2T 8:03:30, YPG 2T 8:10-'),
    ]).until('8:00:45');
  const { meanDelayS } = start().run();
  for (const kind of ['order', 'platform'] as const) {
    const rehearsal = start();
    const [conflict] = conflictsOf(rehearsal);
    expect(conflict).toMatchObject({ kind: 'headway', trains: [{ number: '101' }, { number: '103' }] });
    expect(conflict.remedies.find((each) => each.kind === kind)?.delayChangeS).toBeLessThan(0);
    accept(rehearsal, conflict, kind);
    expect(rehearsal.run().meanDelayS).toBeLessThan(meanDelayS);
  }
});

test('a platform: the train is taken into another, and the boards follow', () => {
  const rehearsal = new TestRehearsal([
    standing('101: GSU 2T -8:06, ASN 2T 8:10-'),
    train('103: SWN 2T -8:01, GSU 2T 8:04-8:12, ASN 2T 8:16-'),
  ]).until('8:00');
  const [conflict] = conflictsOf(rehearsal);
  expect(conflict).toMatchObject({ kind: 'platform', station: 'GSU', track: '2T', km: 21.6 });
  expect(conflict.remedies.find(({ kind }) => kind === 'platform')).toMatchObject({
    number: '103',
    track: '1T',
  });
  const before = boardOf(rehearsal, 'GSU', '101')?.platform;
  expect(accept(rehearsal, conflict, 'platform').items).toEqual([]);
  expect([before, boardOf(rehearsal.pass(5), 'GSU', '103')?.platform]).toEqual([2, 1]);
  expect(rehearsal.run().onTime).toBe(2);
});

test('a blocked track: the way round it is offered, and taken', () => {
  const rehearsal = new TestRehearsal([train('101: SWN 2T -8:00, GSU 2T 8:03-8:04, ASN 2T 8:08-')]);
  rehearsal.tag('GSU 2T');
  const [conflict] = conflictsOf(rehearsal.until('7:59'));
  expect(conflict).toMatchObject({ kind: 'blocked', station: 'GSU', waitS: null });
  expect(conflict.text.en).toContain('rail change');
  expect(conflict.remedies.map(({ text }) => text.en)).toEqual([
    'Take 101 into 1T at Guksu',
    'Hold 101 at Sinwon until 08:10:00',
  ]);
  expect(accept(rehearsal, conflict, 'platform').items).toEqual([]);
  expect(rehearsal.run()).toMatchObject({ onTime: 1 });
});

test("a remedy is refused once the trains have moved on, and in another's area", () => {
  const rehearsal = meeting();
  const [conflict] = conflictsOf(rehearsal);
  rehearsal.switchAuto('station.on', 'WDK');
  expect(accept(rehearsal, conflict, 'hold', { ...KIM, user: 'lee' }).code).toBe('area');
  expect(accept(rehearsal.until('8:01'), conflict, 'order').code).toBe('conflict-changed');
  expect(rehearsal.of('amendment')).toEqual([]);
});

test('the graph has the plan and the prediction, on distances that are measured where none are given', () => {
  const stations = JUNGANG.stations.map((station) => ({ ...station, km: undefined }));
  const trains = [train('101: SWN 2T -8:00, GSU 2T 8:03-8:06, ASN 2T 8:10-')];
  const rehearsal = new TestRehearsal(trains, { 101: 7 }, { ...JUNGANG, stations }).until('8:06:30');
  const graph = rehearsal.centre.query('graph', graphQuerySchema.parse({}));
  expect(graph.stations.map(({ code }) => code)).toEqual(stations.map(({ code }) => code));
  for (const [index, { km }] of graph.stations.entries())
    expect(Math.abs(km - JUNGANG.stations[index].km!)).toBeLessThan(1.5);
  const [, guksu] = graph.runs[0].calls;
  const lateS = (event: 'arrive' | 'depart') =>
    (Date.parse(guksu.predicted[event]!) - Date.parse(guksu.planned[event]!)) / 1000;
  expect(lateS('arrive')).toBeGreaterThan(330);
  // The long stop makes up all but the least dwell.
  expect(lateS('arrive') - lateS('depart')).toBe(150);
});

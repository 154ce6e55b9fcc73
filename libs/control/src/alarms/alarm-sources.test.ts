import type { FieldReportBody, LineName, LineState } from '@gwanje/contract';
import { describe, expect, test } from 'vitest';
import { TestCentre } from '../testing/test-centre';

/** Section 3.7, written out: a kind, its healthy byte, and the bits whose other value is a fault. */
const FAULT_BITS: [string, number, number[]][] = [
  ['power', 0x3f, [0, 1, 2, 3]],
  ['eis', 0x67, [0, 6]],
  ['switch', 0x01, [3]],
  ['mainSignal', 0x00, [1]],
  ['stationBlockSignal', 0x00, [1]],
  ['blockSignal', 0x00, [0]],
  ['shuntSignal', 0x00, [1]],
  ['route', 0x00, []],
  ['track', 0x03, [4]],
  ['blockTrack', 0x03, [4]],
  ['crossing', 0x00, [0]],
  ['blockDirection', 0x00, []],
  ['allStop', 0x00, []],
  ['obstacleDetector', 0x00, [0]],
  ['dragDetector', 0x00, [0]],
  ['neutralSection', 0x00, [0]],
  ['heater', 0x00, [7]],
  ['misc', 0x38, [0, 1, 2, 3, 4, 5, 6]],
];

const BITS = [0, 1, 2, 3, 4, 5, 6, 7];
const active = (centre: TestCentre) => centre.alarms.filter((alarm) => alarm.active);
const lost = (station: string, cause: any = 'noReply'): FieldReportBody => ({ type: 'lost', station, cause });
const line = (name: LineName, state: LineState): FieldReportBody => ({
  type: 'line',
  station: 'YSU',
  line: name,
  state,
});
const event = (...bytes: number[]): FieldReportBody => ({
  type: 'event',
  station: 'SWN',
  bytes,
  standard: true,
});

test.each(FAULT_BITS)(
  'each fault bit of %s raises an alarm, and no other bit does',
  (kind, healthy, faults) => {
    const centre = TestCentre.live(`
format: 1
name: One
stations: [{ code: A, name: A, elements: [{ kind: mode, name: M }, { kind: ${kind}, name: X }] }]
links: [{ name: A, profile: ldts-eis, stations: [{ code: A }], main: "tcp://127.0.0.1:7001" }]`);
    const raising = BITS.filter((bit) => {
      centre.report({ type: 'changes', station: 'A', changes: [[1, healthy ^ (1 << bit)]] });
      return active(centre).some(({ element }) => element === 'X');
    });
    expect(raising).toEqual(faults);
  },
);

test("so does each of the LDTS's own", () => {
  const centre = TestCentre.live();
  const raising = BITS.filter((bit) => {
    centre.report({ type: 'ldts', station: 'YSU', raw: 0x31 ^ (1 << bit) });
    return active(centre).length === 1;
  });
  expect(raising).toEqual([0, 2, 4, 6]);
});

test('a fault that is there at first contact is an alarm, and a track says which fault it has', () => {
  const centre = new TestCentre();
  centre.goLive('YSU', { '1T': { failed: true, occupied: true } });
  expect(centre.alarms).toMatchObject([
    { element: '1T', priority: 'critical', text: { ko: expect.stringContaining('부정낙하') } },
  ]);
});

describe('events', () => {
  test('a fault is counted until it is acknowledged; a record of an operation is no alarm', () => {
    const centre = TestCentre.live();
    centre.report(event(11, 1, 4), event(11, 1, 4), event(11, 1, 5), event(28, 1, 0), event(99, 1, 2));
    expect(centre.alarms.map(({ text, count }) => [text.en, count])).toEqual([
      ['System 1: output card 4 failed', 2],
      ['System 1: output card 5 failed', 1],
      ['Unknown event 099 (1, 2)', 1],
    ]);
    centre.perform('acknowledgeAlarms', { ids: [...centre.ledger.of('alarm').keys()] });
    expect(centre.alarms).toEqual([]);
  });

  test('a VRD that is energised again clears its own alarm only', () => {
    const centre = TestCentre.live();
    centre.report(event(51, 1, 0), event(51, 2, 0), event(52, 1, 0));
    expect(active(centre).map(({ text }) => text.en)).toEqual(['System 2: VRD dropped']);
  });
});

describe('a lost link', () => {
  test('is one alarm, and clears none behind it', () => {
    const centre = TestCentre.live();
    centre.show('YSU 21', { failed: true });
    centre.report(line('main', 'down'));
    centre.pass(500);
    centre.report(line('standby', 'down'), lost('YSU'));
    centre.pass(10_000);
    expect(centre.alarms).toMatchObject([
      { element: '21', active: true },
      { condition: 'link.lost', station: 'YSU', active: true, priority: 'critical' },
    ]);
    centre.goLive('YSU', { 21: { failed: true } });
    expect(active(centre)).toMatchObject([{ element: '21', count: 1 }]);
  });

  test('is one alarm for all its stations, and sounds again when it loses another', () => {
    const centre = TestCentre.live();
    centre.report(lost('SWN'));
    centre.perform('acknowledgeAlarms', { ids: ['link.lost/east'] });
    centre.report(lost('GSU'));
    expect(centre.alarms).toMatchObject([
      { count: 1, acknowledged: false, text: { en: expect.stringContaining('SWN, GSU') } },
    ]);
    centre.goLive('SWN');
    expect(centre.alarms).toMatchObject([{ active: true, station: 'GSU' }]);
    centre.goLive('GSU');
    expect(active(centre)).toEqual([]);
  });

  test('says when the replies fit another CRC', () => {
    const centre = new TestCentre();
    centre.report({ type: 'lost', station: 'YSU', cause: 'wrongCrc', detail: 'crc: arc' });
    expect(centre.alarms[0]?.text.en).toBe('Link west lost: its replies fit another CRC (crc: arc)');
  });
});

test('a failed standby line is an alarm of its own', () => {
  const centre = TestCentre.live();
  centre.report(line('main', 'active'), line('standby', 'down'));
  centre.pass(2000);
  expect(centre.alarms).toMatchObject([{ id: 'line.down/west/standby', active: true }]);
  centre.report(line('standby', 'standby'));
  expect(active(centre)).toEqual([]);
});

test('a dead worker is one alarm for all its links', () => {
  const centre = TestCentre.live();
  const codes = ['YSU', 'SWN', 'GSU'];
  centre.report(...codes.map((code) => lost(code, 'workerDown')));
  expect(centre.alarms).toMatchObject([{ id: 'system.worker', active: true }]);
  for (const code of codes) centre.goLive(code);
  expect(active(centre)).toEqual([]);
});

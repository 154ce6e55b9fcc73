import { describeState } from '@gwanje/protocol';
import { beforeEach, expect, test } from 'vitest';
import { SimulatorTestBench, example } from '../testing/test-bench';
import { describeReceived } from './describe-received';

const jungang = example('jungang');
let bench: SimulatorTestBench;
beforeEach(() => void (bench = new SimulatorTestBench(jungang)));

test('stations start healthy, under the control of their link', () => {
  const bytes = (code: string) =>
    ['MODE', 'POWER', 'EIS', 'MISC'].map((name) => bench.raw(`${code}/${name}`));
  expect(bytes('YSU')).toEqual([0x04, 0x3f, 0x67, 0x38]);
  expect(bytes('GSU')).toEqual([0x10, 0x3f, 0x67, 0x38]);
});

test('the operator takes LOCAL when offered it, and later offers the station back', () => {
  expect(bench.try('mode.approveCtc', 'YSU')).toMatch(/has not asked/);
  expect(bench.do('mode.toLocal', 'YSU').raw('YSU')).toBe(0x0c);
  expect(bench.wait(2).raw('YSU')).toBe(0x01);
  expect(bench.try('route.set', 'YSU/1A-2T')).toBe('The station is not in CTC');
  bench.choose('route.set', 'YSU/1A-2T');
  expect(bench.wait(30).raw('YSU')).toBe(0x03);
  expect(bench.do('mode.approveCtc', 'YSU').raw('YSU')).toBe(0x04);
  expect(bench.trainer.choose('YSU', `route.cancel:${bench.ref('YSU/1A-2T').id}`)).toBeDefined();
});

test('a request for LOCAL waits for the centre, and an offer waits for the trainer', () => {
  expect(bench.choose('mode.requestLocal', 'GSU').wait(60).raw('GSU')).toBe(0x18);
  expect(bench.do('mode.toLocal', 'GSU').raw('GSU')).toBe(0x01);
  bench.choose('mode.requestRc', 'GSU').choose('mode.withdraw', 'GSU').do('mode.emergencyRc', 'GSU');
  expect(bench.events.map(([number]) => number)).toEqual([36, 35, 38, 40]);
  expect(bench.choose('operator.takeOver', 'GSU').do('mode.toLocal', 'GSU').wait(60).raw('GSU')).toBe(0x18);
  expect(bench.choose('operator.takeOver', 'GSU').wait(2).raw('GSU')).toBe(0x01);
});

test('the EIS changes over on a failure, and with both systems down holds its signals', () => {
  bench.do('route.set', 'GSU/1A-2T').choose('fault.eis1', 'GSU');
  expect([bench.raw('GSU/EIS'), bench.state('GSU/1A').proceed]).toEqual([0xe0, true]);
  expect(bench.try('eis.run1', 'GSU')).toBe('EIS system 1 has failed');
  bench.choose('fault.eis1', 'GSU').choose('fault.eis2', 'GSU');
  expect([bench.raw('GSU/EIS'), bench.state('GSU/1A').proceed]).toEqual([0x01, false]);
  expect(bench.try('route.cancel', 'GSU/1A-2T')).toBe('The interlocking is not running');
  expect(bench.do('eis.run1', 'GSU').raw('GSU/EIS')).toBe(0x07);
  expect(bench.events.filter(([number]) => number! > 50).join(' ')).toBe('51,1,0 51,2,0 52,1,0');
});

test("each of the trainer's faults shows on its element, and goes when chosen again", () => {
  let tried = 0;
  for (const station of bench.world.stations.values()) {
    for (const { id, elementId, name } of bench.trainer.options(station.code)) {
      if (!id.startsWith('fault.') || id.includes('noDetection') || elementId === undefined) continue;
      const unit = station.elements.get(elementId)!;
      const words = () => describeState(unit.element.kind, unit.raw).en;
      if (station.code !== 'YSU' && /switch|track|mainSignal/i.test(unit.element.kind)) continue;
      const before = words();
      bench.trainer.choose(station.code, id);
      expect(words(), name.en).not.toBe(before);
      bench.trainer.choose(station.code, id);
      expect(words(), name.en).toBe(before);
      tried++;
    }
  }
  expect(tried).toBeGreaterThan(150);
});

test('a control with the wrong element, contradictory bits or the wrong profile does nothing', () => {
  const { inbox } = bench.world.station('YSU');
  const id = (name: string) => bench.ref(`YSU/${name}`).id;
  inbox.receive({ type: 'control', code: 0x04, id: id('1A-2T'), state: 0x01 });
  inbox.receive({ type: 'control', code: 0x02, id: id('21'), state: 0x03 });
  inbox.receive({ type: 'control', code: 0x01, id: id('21'), state: 0x01 });
  inbox.receive({ type: 'control', code: 0x09, id: 0, state: 0x10 });
  inbox.receive({ type: 'control', code: 0x03, id: 9999, state: 0x01 });
  expect(inbox.received.filter(({ refusal }) => refusal)).toHaveLength(5);
  expect(bench.wait(5).changes).toEqual([]);
});

test("number windows follow trains and take the centre's corrections; boards keep the last message", () => {
  const station = bench.world.station('GSU');
  const { inbox, numbers } = station;
  const shown = () =>
    numbers.list().map(({ trackId, number }) => `${number} ${station.elements.get(trackId)!.name}`);
  const train = bench.do('route.set', 'GSU/1A-2T').train('GSU/1A', { number: '101' });
  inbox.receive({ type: 'trainNumber', change: { action: 'modify', number: '00101', to: 'A0234' } });
  inbox.receive({
    type: 'trainNumber',
    change: { action: 'insert', number: 'B0002', trackId: bench.ref('GSU/3T').id },
  });
  bench.until(() => train.waiting);
  expect(shown()).toEqual(['A0234 2T', 'B0002 3T']);
  inbox.receive({ type: 'trainNumber', change: { action: 'exchange', number: 'A0234', with: 'B0002' } });
  inbox.receive({ type: 'trainNumber', change: { action: 'delete', number: 'A0234' } });
  expect(shown()).toEqual(['B0002 2T']);

  const current = {
    destination: 12,
    trainClass: 3,
    arrival: { hour: 8, minute: 5 },
    departure: { hour: 8, minute: 6 },
  };
  for (const type of ['approach', 'announce'] as const)
    inbox.receive({ type: 'tde', tde: { dtsNo: 7, type, platform: 2, current } });
  expect(inbox.boards.get(2)?.type).toBe('approach');
  expect(describeReceived(station, inbox.received.at(-1)!)).toBe(
    'GSU: TDE announce, platform 2: class 3 to 12, 08:05-08:06',
  );
});

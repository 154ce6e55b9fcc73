import { describeState } from '@gwanje/protocol';
import { beforeEach, describe, expect, test } from 'vitest';
import { SimulatorTestBench, example, territoryOf } from '../testing/test-bench';

const jungang = example('jungang');
let bench: SimulatorTestBench;
beforeEach(() => void (bench = new SimulatorTestBench(jungang)));
const aspects = (...paths: string[]) => paths.map((path) => bench.state(path).aspect);

describe('routes', () => {
  test('switches take time, then the route locks, and only then the signal clears', () => {
    bench.do('route.set', 'YSU/1A-1T').wait(2.9);
    expect([bench.raw('YSU/21'), bench.raw('YSU/1A-1T'), bench.raw('YSU/21T')]).toEqual([0xa0, 0, 0x01]);
    bench.changes.length = 0;
    bench.wait(0.1);
    expect(bench.changes).toEqual([
      ['YSU/21', 0x86],
      ['YSU/1A-1T', 0x80],
      ['YSU/21T', 0x05],
      ['YSU/1T', 0x05],
      ['YSU/1A', 0x45],
    ]);
  });

  test('a cancelled route returns its signal to stop before it releases', () => {
    bench.do('route.set', 'YSU/1A-2T').changes.length = 0;
    bench.do('route.cancel', 'YSU/1A-2T');
    expect(bench.changes[0]).toEqual(['YSU/1A', 0]);
    expect([bench.raw('YSU/1A-2T'), bench.raw('YSU/2T'), bench.raw('YSU/21')]).toEqual([0, 0x03, 0x41]);
  });

  test('routes exclude each other by track, and hold their switches', () => {
    bench.do('route.set', 'YSU/1A-2T', 'YSU/2A-3T');
    expect(bench.try('route.set', 'YSU/1A-1T')).toBe('It conflicts with route 1A-2T');
    expect(bench.try('switch.reverse', 'YSU/21')).toBe('Switch 21 is locked');
    bench.do('route.cancel', 'YSU/2A-3T');
    expect(bench.try('route.set', 'YSU/2A-2T')).toBe('It conflicts with route 1A-2T');
  });

  test('a switch will not move under a vehicle', () => {
    bench.choose('fault.shunted', 'YSU/22T');
    expect(bench.try('switch.reverse', 'YSU/23')).toBe('Switch 23 is locked');
    expect(bench.try('route.set', 'YSU/1A-3T')).toBe('Switch 23 is locked');
  });

  test('a route releases track by track behind the train', () => {
    bench.do('route.set', 'YSU/1A-4T').wait(3).train('YSU/1A', { lengthM: 100 });
    bench.until(() => !bench.state('YSU/21T').routeLocked);
    expect(bench.state('YSU/1A').aspect).toBe('R');
    expect([bench.state('YSU/22T').routeLocked, bench.state('YSU/1A-4T').set]).toEqual([true, true]);
    expect(bench.try('route.cancel', 'YSU/1A-4T')).toMatch(/in use/);
    bench.do('switch.reverse', 'YSU/21').until(() => !bench.state('YSU/1A-4T').set);
    expect([bench.raw('YSU/22T'), bench.raw('YSU/4T')]).toEqual([0x03, 0x02]);
  });

  test('a route releases under a train too long for its last track, whose switches stay locked', () => {
    const train = bench.do('route.set', 'YSU/1A-1T').train('YSU/1A', { lengthM: 320 });
    bench.until(() => train.waiting && train.track?.name === '1T').wait(15);
    expect([bench.raw('YSU/1A-1T'), bench.raw('YSU/21T'), bench.raw('YSU/21')]).toEqual([0, 0x02, 0x86]);
  });

  test.each([
    ['YSU/1A', 'YSU/1A-2T', 'YSU/B014T', 90],
    ['YSU/3B', 'YSU/3B-B015T', 'YSU/2T', 30],
  ])('approach locking holds %s', (signal, route, approach, seconds) => {
    bench.do('route.set', route).choose('fault.shunted', approach).do('route.cancel', route);
    bench.wait(seconds - 0.1);
    expect([bench.raw(signal), bench.raw(route)]).toEqual([0x10, 0x80]);
    bench.wait(0.1);
    expect([bench.raw(signal), bench.raw(route)]).toEqual([0, 0]);
  });

  test('clearing again ends approach locking', () => {
    bench.do('route.set', 'YSU/1A-2T').choose('fault.shunted', 'YSU/B014T');
    bench.do('route.cancel', 'YSU/1A-2T').do('route.reclear', 'YSU/1A-2T').wait(100);
    expect(bench.state('YSU/1A')).toMatchObject({ aspect: 'Y', approachLocked: false });
  });

  test.each([
    ['fault.falseDrop', 'YSU/21T'],
    ['fault.falseRestore', 'YSU/2T'],
    ['fault.failed', 'YSU/21'],
    ['fault.failed', 'YSU/1A'],
  ])('%s of %s returns the signal to stop until it is cleared again', (fault, path) => {
    bench.do('route.set', 'YSU/1A-2T').choose(fault, path);
    expect(bench.state('YSU/1A').aspect).toBe('R');
    expect(describeState('misc', bench.raw('YSU/MISC')).en).toMatch(/common/);
    bench.choose(fault, path).wait(5);
    expect([bench.state('YSU/1A').aspect, bench.state('YSU/1A-2T').set]).toEqual(['R', true]);
    expect(bench.do('route.reclear', 'YSU/1A-2T').state('YSU/1A').aspect).toBe('Y');
  });

  test('TTB clears the signal after each train, and releases after it is turned off', () => {
    bench.do('route.fleetOn', 'YSU/3B-B015T').train('YSU/3B');
    bench.until(() => !bench.state('YSU/3B').proceed).until(() => bench.state('YSU/3B').proceed);
    expect([bench.raw('YSU/3B-B015T'), bench.state('YSU/3B').fleet]).toEqual([0x81, true]);
    bench.train('YSU/3B');
    bench.until(() => !bench.state('YSU/3B').proceed).do('route.fleetOff', 'YSU/3B-B015T');
    bench.until(() => bench.raw('YSU/3B-B015T') === 0);
  });

  test('a route left locked by a false restore is freed by emergency release', () => {
    bench.do('route.set', 'GSU/1A-2T').train('GSU/1A');
    expect(bench.try('track.emergencyRelease', 'GSU/21T')).toMatch(/not left locked/);
    bench
      .until(() => bench.state('GSU/21T').occupied)
      .choose('fault.falseRestore', 'GSU/21T')
      .wait(60);
    expect(bench.raw('GSU/21T')).toBe(0x51);
    bench.do('track.emergencyRelease', 'GSU/21T').do('track.resetFault', 'GSU/21T');
    expect([bench.raw('GSU/21T'), bench.raw('GSU/1A-2T')]).toEqual([0x03, 0]);
  });
});

describe('signals', () => {
  test('aspects follow the line ahead, across stations', () => {
    bench.do('route.set', 'DSO/1A-2T');
    expect(aspects('DSO/1A', 'DSO/3B', 'DSM/1B')).toEqual(['Y', 'R', 'G']);
    bench.do('route.set', 'DSO/3B-B015T').choose('fault.shunted', 'DSM/B012T');
    expect(aspects('DSO/1A', 'DSO/3B', 'DSO/D5')).toEqual(['YG', 'Y', 'R']);
    bench.choose('fault.shunted', 'DSM/B012T');
    expect(aspects('DSO/1A', 'DSO/3B')).toEqual(['G', 'G']);
    expect(bench.do('route.set', 'YMN/1A-3T').wait(3).state('YMN/1A').aspect).toBe('YY');
  });

  test('only a call-on route leads into an occupied track, and the train stops short of the other', () => {
    bench.choose('fault.shunted', 'DSO/2T').do('route.set', 'DSO/1A-2T');
    expect(bench.raw('DSO/1A')).toBe(0x40);
    const first = bench.train('DSO/3A', { lengthM: 100 });
    bench.do('route.cancel', 'DSO/1A-2T').do('route.set', 'DSO/1A-1T').wait(3);
    expect(bench.raw('DSO/1A')).toBe(0x60);
    const second = bench.train('DSO/1A', { number: 'A0003' });
    bench.until(() => second.waiting?.cause === 'train');
    expect(first.headM - first.lengthM - second.headM).toBeCloseTo(10, 1);
  });

  test('a shunt signal clears into an occupied siding without its unguided lamp', () => {
    expect(bench.do('route.set', 'PDG/14L-Y1T').raw('PDG/14L')).toBe(0x61);
    bench.do('route.cancel', 'PDG/14L-Y1T').choose('fault.shunted', 'PDG/Y1T');
    expect(bench.do('route.set', 'PDG/14L-Y1T').raw('PDG/14L')).toBe(0x41);
  });

  test('all signals stop holds every signal, and only TTB clears by itself afterwards', () => {
    bench.do('route.set', 'GSU/1A-2T').do('route.fleetOn', 'GSU/2A-3T').do('allStop.set', 'GSU');
    expect([...aspects('GSU/1A', 'GSU/2A'), bench.raw('GSU/ALLSTOP')]).toEqual(['R', 'R', 1]);
    expect(bench.try('route.set', 'GSU/3B-B015T')).toBe('All signals are held at stop');
    bench.do('allStop.release', 'GSU');
    expect(aspects('GSU/1A', 'GSU/2A')).toEqual(['R', 'Y']);
  });
});

describe('block', () => {
  test('an automatic block turns on request, but not against a route or a train', () => {
    bench.do('route.set', 'YPG/3B-B015T');
    expect(aspects('YPG/3B', 'YPG/D5', 'WDK/U6')).toEqual(['R', 'R', 'R']);
    expect(bench.do('block.depart', 'YPG/EAST').raw('YPG/EAST')).toBe(0x01);
    bench.wait(2);
    expect([bench.raw('YPG/EAST'), ...aspects('YPG/3B', 'YPG/D5', 'WDK/U6')]).toEqual([2, 'YG', 'G', 'R']);
    expect(bench.try('block.depart', 'WDK/WEST')).toMatch(/3B-B015T is set/);
    const train = bench.train('YPG/3B');
    bench.until(() => train.track?.station.code === 'WDK');
    expect(bench.try('block.depart', 'WDK/WEST')).toBe('The section is occupied');
    bench.do('route.set', 'WDK/1A-1T').until(() => train.waiting && train.track?.name === '1T');
    bench.do('block.depart', 'WDK/WEST').wait(2);
    expect([bench.raw('YPG/EAST'), bench.raw('WDK/WEST')]).toEqual([0, 2]);
  });

  test('an interlocked block goes through its four lamps for each train', () => {
    bench.do('block.depart', 'WDK/EAST').do('route.set', 'WDK/3A-B015T', 'YMN/1A-3T').train('WDK/3A');
    bench.until(() => bench.raw('WDK/EAST') === 0);
    const lamps = bench.changes.filter(([path]) => path === 'WDK/EAST').map(([, raw]) => raw);
    expect(lamps).toEqual([0x01, 0x02, 0x04, 0x08, 0]);
  });

  test('when the trainer plays the far operator, block requests get no automatic answer', () => {
    bench.choose('operator.takeOver', 'YMN').do('block.depart', 'WDK/EAST').wait(60);
    expect(bench.raw('WDK/EAST')).toBe(0x01);
    expect(bench.try('block.accept', 'WDK/EAST')).toBe('No train has been offered');
    expect(bench.try('block.depart', 'YMN/WEST')).toMatch(/not been given back/);
    bench.do('block.accept', 'YMN/WEST').choose('fault.shunted', 'YMN/B012T');
    expect(bench.try('block.clear', 'YMN/WEST')).toBe('The section is occupied');
    expect(bench.try('block.cancel', 'WDK/EAST')).toBe('A train is in the section');
  });
});

describe('other layouts', () => {
  const listed = (elements: string) =>
    new SimulatorTestBench(
      territoryOf(`{ format: 1, name: T, stations: [{ code: A, name: A, elements: [
        { kind: mode, name: MODE }, ${elements} ] }] }`),
    );

  test('routes with no data, or only some, set and cancel', () => {
    bench = listed(`{ kind: route, name: R1 }, { kind: shuntRoute, name: R2 }, { kind: mainSignal, name: S },
      { kind: route, name: R3, signal: S }, { kind: switch, name: P }, { kind: route, name: R4, switches: { P: reverse } }`);
    const routes = ['A/R1', 'A/R2', 'A/R3', 'A/R4'];
    bench.do('route.set', ...routes).wait(3);
    expect([...routes, 'A/S', 'A/P'].map((path) => bench.raw(path))).toEqual([
      128, 128, 128, 128, 0x45, 0x86,
    ]);
    bench.do('route.cancel', ...routes);
    expect(routes.map((path) => bench.raw(path))).toEqual([0, 0, 0, 0]);
  });

  test('fouled tracks and stated conflicts exclude routes that share nothing', () => {
    bench =
      listed(`{ kind: track, name: X, fouls: [Y] }, { kind: track, name: Y }, { kind: mainSignal, name: S },
      { kind: route, name: R1, signal: S, tracks: [X] }, { kind: route, name: R2, tracks: [Y] },
      { kind: route, name: R3, conflicts: [R1] }`);
    bench.do('route.set', 'A/R1');
    expect(bench.try('route.set', 'A/R2')).toBe('It conflicts with route R1');
    expect(bench.try('route.set', 'A/R3')).toBe('It conflicts with route R1');
    expect(bench.choose('fault.shunted', 'A/Y').state('A/S').aspect).toBe('R');
  });

  test('two routes meet at a signal that stands within a track circuit', () => {
    bench = listed(`{ kind: track, name: T1, path: "0,0 4,0" }, { kind: track, name: T2, path: "4,0 12,0" },
      { kind: track, name: T3, path: "12,0 16,0" }, { kind: mainSignal, name: S1, at: "4,0", facing: right },
      { kind: mainSignal, name: S2, at: "10,0", facing: right },
      { kind: route, name: R1, signal: S1, to: T2 }, { kind: route, name: R2, signal: S2, to: T3 }`);
    bench.do('route.set', 'A/R1', 'A/R2').train('A/T1');
    bench.until(() => bench.world.trains.size === 0);
    expect(['A/R1', 'A/R2', 'A/T2'].map((path) => bench.raw(path))).toEqual([0, 0, 3]);
  });
});

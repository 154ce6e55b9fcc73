import { expect, test } from 'vitest';
import { SimulatorTestBench, shuttleLine, territoryOf } from '../testing/test-bench';
import { startTraffic } from './traffic';

const jungang = shuttleLine();
const stepsOf = (bench: SimulatorTestBench) =>
  bench.trainEvents
    .filter(({ type }) => type === 'stepped')
    .map(({ track }) => bench.world.station(track!.station).elements.get(track!.id)!.name);

test('a train brakes for a signal at stop, waits, and follows the switches once it clears', () => {
  const bench = new SimulatorTestBench(jungang);
  const train = bench.train('DSO/B012T');
  const speeds: number[] = [];
  bench.until(() => speeds.push(train.speedMps) && train.waiting).wait(600);
  const changes = speeds.slice(1).map((speed, index) => Math.abs(speed - speeds[index]!) / 0.5);
  expect(Math.max(...speeds)).toBeGreaterThan(25);
  expect(Math.max(...changes.slice(0, -2))).toBeLessThan(1.5);
  expect([train.track?.name, train.waiting?.cause, Math.round(train.headM)]).toEqual([
    'B012T',
    'signal',
    990,
  ]);
  bench.do('route.set', 'DSO/1A-1T').wait(120);
  expect(stepsOf(bench)).toEqual(['21T', '1T']);
});

test('a train keeps to its calls, turns back under a new number and ends', () => {
  const bench = new SimulatorTestBench(jungang);
  for (const code of ['DSO', 'PDG', 'NNE', 'YSU']) bench.choose('mode.emergencyLocal', code);
  bench.train('DSO/B012T', {
    calls: [
      { station: 'DSM', departMs: 400_000 },
      { station: 'YSU', then: 'turn', number: 'A0002' },
      { station: 'PDG', then: 'end' },
    ],
  });
  bench.until(() => bench.world.trains.size === 0, 3600);
  const log = bench.trainEvents.filter(({ type }) => type !== 'stepped');
  expect(log.map(({ type, number, track }) => `${number} ${type} ${track?.station}`)).toEqual([
    'A0001 entered DSO',
    'A0001 arrived DSM',
    'A0001 departed DSM',
    'A0001 arrived YSU',
    'A0002 turned YSU',
    'A0002 departed YSU',
    'A0002 arrived PDG',
    'A0002 left PDG',
  ]);
  expect(log[2]!.atMs).toBe(400_500);
});

test('a train is shunted out of the yard, and turns at the buffer stop', () => {
  const bench = new SimulatorTestBench(jungang);
  const train = bench.train('PDG/Y3T', { facing: 'right', parked: true });
  bench.do('route.set', 'PDG/13R-HT').until(() => train.leg.next?.name === '14L');
  bench.do('route.set', 'PDG/14L-1T').until(() => train.leg.next?.name === '3A');
  expect(stepsOf(bench)).toEqual(['61T', 'HT', '61T', '53T', '1T']);
});

test('stationmasters cancel a route and a block that were left set against a waiting train', () => {
  const bench = new SimulatorTestBench(jungang);
  bench.do('block.depart', 'WDK/EAST').do('route.set', 'WDK/3A-B015T', 'WDK/1A-2T').wait(10);
  for (const code of ['WDK', 'YMN']) bench.choose('mode.emergencyLocal', code);
  const train = bench.train('YMN/4B');
  bench.wait(55);
  expect([train.track?.name, bench.state('WDK/3A-B015T').set]).toEqual(['3T', true]);
  bench.until(() => train.track?.station.code === 'YPG');
});

test('a train turns back in the middle of a route, and leaves it free', () => {
  const bench = new SimulatorTestBench(
    territoryOf(`{ format: 1, name: T, stations: [{ code: A, name: A, elements: [{ kind: mode, name: MODE },
      { kind: track, name: T1, path: "0,0 4,0" }, { kind: track, name: T2, path: "4,0 8,0" },
      { kind: track, name: T3, path: "8,0 12,0" }, { kind: mainSignal, name: S, at: "4,0", facing: right },
      { kind: blockSignal, name: B, at: "4,0", facing: left }, { kind: route, name: R, signal: S, to: T3 }] }] }`),
  );
  const calls = [{ station: 'A', track: bench.ref('A/T2').id, then: 'turn' as const }];
  bench.do('route.set', 'A/R').train('A/T1', { calls });
  bench.until(() => bench.world.trains.size === 0);
  expect([stepsOf(bench), bench.raw('A/R'), bench.raw('A/T3')]).toEqual([['T2', 'T1'], 0, 3]);
});

test('parked trains go when their routes are set', () => {
  const bench = new SimulatorTestBench({
    ...jungang,
    simulation: { ...jungang.simulation!, services: [], warmUpMin: 0 },
  });
  startTraffic(bench.world);
  bench
    .do('route.set', 'PDG/3A-HT')
    .until(() => bench.state('PDG/HT').occupied && !bench.state('PDG/61T').occupied);
  bench.do('route.set', 'PDG/14L-Y1T').until(() => bench.state('PDG/Y1T').occupied);
  bench.do('route.cancel', 'YSU/4A-B011T').do('route.set', 'YSU/4B-B011T');
  bench.until(() => bench.trainEvents.some(({ type, number }) => type === 'left' && number === 'H5002'));
});

test('a train is not put where another is, or against a route', () => {
  const bench = new SimulatorTestBench(jungang);
  bench.do('route.set', 'YSU/1A-3T').train('YSU/1A');
  expect(() => bench.train('YSU/1A')).toThrow('B014T is not free');
  expect(() => bench.train('YSU/4A')).toThrow('3T is not free');
});

test('trains run along the routes of stations that have no drawing', () => {
  const station = (code: string, joins: string) => `
  - code: ${code}
    name: ${code}
    elements:
      - { kind: mode, name: MODE }
      - { kind: mainSignal, name: 1A, role: home, approach: [WT] }
      - { kind: mainSignal, name: 3A, role: starting, approach: [1T] }
      - { kind: route, name: IN, signal: 1A, tracks: [21T, 1T] }
      - { kind: route, name: OUT, signal: 3A, tracks: [51T, ET] }
      - { kind: track, name: 21T }
      - { kind: track, name: 1T }
      - { kind: track, name: 51T }
      - { kind: blockTrack, name: WT }
      - { kind: blockTrack, name: ET, joins: [${joins}] }`;
  const bench = new SimulatorTestBench(
    territoryOf(`format: 1\nname: T\nstations:${station('A', 'B/WT')}${station('B', '')}`),
  );
  expect(bench.world.network.entries).toHaveLength(1);
  bench
    .choose('mode.emergencyLocal', 'B')
    .do('route.set', 'A/IN', 'A/OUT')
    .train('A/WT', { stopsEverywhere: true });
  bench.until(() => bench.world.trains.size === 0);
  expect(stepsOf(bench).join(' ')).toBe('21T 1T 51T ET WT 21T 1T 51T ET');
  expect(bench.trainEvents.filter(({ type }) => type === 'arrived')).toHaveLength(2);
  expect(['A/IN', 'A/OUT', 'B/IN', 'B/OUT'].map((path) => bench.raw(path))).toEqual([0, 0, 0, 0]);
});

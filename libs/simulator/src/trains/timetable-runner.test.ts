import { expect, test } from 'vitest';
import { SimulatorTestBench, example, territoryOf } from '../testing/test-bench';
import { startTraffic } from './traffic';

const jungang = example('jungang');
const at = (time: string) => Date.parse(`2026-03-02T${time}+09:00`);

test.each(['00:03', '08:17', '13:41', '23:59'])(
  'at %s the demo opens with its trains under way and on time',
  (time) => {
    const { world } = new SimulatorTestBench(jungang);
    const timetabled = startTraffic(world, { fromMs: at(time) })!;
    expect([...world.trains].filter(({ speedMps }) => speedMps > 5).length).toBeGreaterThanOrEqual(3);
    expect(timetabled.waitingOutside).toEqual([]);
    for (const [train, [working]] of timetabled.duties) {
      expect(train.number).toBe(working.plan.number);
      expect(train.calls[0]?.departMs || Infinity, train.number).toBeGreaterThan(world.clock.nowMs - 60_000);
    }
    expect(world.station('YSU').mode.current).toBe('ctc');
  },
);

/** A terminus with two platforms, at the end of a single line with a halt on it. */
const branch = (trains: string) =>
  territoryOf(`
format: 1
name: Branch
stations:
  - code: A
    name: A
    elements:
      - { kind: mode, name: MODE }
      - { kind: blockTrack, name: WT, path: "0,0 4,0", lengthM: 500 }
      - { kind: track, name: HT, path: "4,0 8,0", lengthM: 300, platform: 1, joins: [B/21T] }
      - { kind: mainSignal, name: 1A, at: "8,0", facing: right }
      - { kind: route, name: 1A-1T, signal: 1A, tracks: [B/21T, B/1T] }
  - code: B
    name: B
    elements:
      - { kind: mode, name: MODE }
      - { kind: track, name: 21T, path: "0,0 4,0", lengthM: 900 }
      - { kind: track, name: 1T, path: "4,0 12,0", buffer: "12,0", lengthM: 300, platform: 1 }
      - { kind: mainSignal, name: 4A, at: "4,0", facing: left }
      - { kind: route, name: 4A-WT, signal: 4A, tracks: [21T, A/HT, A/WT] }
simulation: { stationmasters: [A, B] }
timetable:
  days: [{ name: sunday, weekdays: [sun] }]
  trains: ${trains}`);

function run(trains: string, from = '07:55') {
  const bench = new SimulatorTestBench(branch(trains));
  const timetabled = startTraffic(bench.world, { fromMs: at(from) })!;
  const log: string[] = [];
  timetabled.onCall = ({ plan }, index, { type, atMs }) => {
    const minute = new Date(at(from) + 9 * 3_600_000 + atMs - timetabled.readyMs).toISOString().slice(11, 16);
    log.push(`${plan.number} ${type} ${plan.calls[index].station} ${minute}`);
  };
  bench.wait(3600);
  return { log, left: bench.world.trains.size };
}

const SHUTTLE = `
    - number: "101"
      reverses: true
      next: "102"
      calls: [{ station: A, arrive: "8:00", depart: "8:02" }, { station: B, track: 1T, arrive: "8:04" }]
    - { number: "102", calls: [{ station: B, track: 1T, depart: "8:30" }, { station: A, track: HT, pass: "8:31" }] }
    - { number: "901", days: [sunday], calls: [{ station: A, arrive: "8:40" }] }`;

test("a train comes in for its first call, keeps its times, turns and forms the next; another day's does not run", () => {
  expect(run(SHUTTLE)).toEqual({
    log: [
      '101 arrived A 07:59',
      '101 departed A 08:02',
      '101 arrived B 08:03',
      '102 arrived B 08:04',
      '102 departed B 08:30',
      '102 passed A 08:30',
    ],
    left: 0,
  });
});

test('a train whose predecessor ran before the start is found standing at its platform', () => {
  expect(run(SHUTTLE, '08:10').log.slice(1)).toEqual(['102 departed B 08:30', '102 passed A 08:30']);
});

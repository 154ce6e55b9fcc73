import { seededRandom } from '@gwanje/link';
import { type Action, ACTION_NAMES, ACTIONS, decodeState } from '@gwanje/protocol';
import { isRoute, refKey, type Territory } from '@gwanje/territory';
import { expect, test } from 'vitest';
import { SimulatorTestBench, shuttleLine } from './testing/test-bench';
import { startTraffic } from './trains/traffic';
import { SimulationWorld } from './simulation-world';

const HOUR_MS = 3_600_000;
const jungang = shuttleLine();
const changed = (simulation: object): Territory => ({
  ...jungang,
  simulation: { ...jungang.simulation!, warmUpMin: 0, ...simulation },
});

/** Checks safety from the tables, the state bytes and the trains' true positions, not the interlocking's locks. */
function watchSafety(world: SimulationWorld) {
  const faults: string[] = [];
  const counts = { left: 0, stepped: 0, thrown: 0, cleared: 0 };
  const calledOn = new Set<string>();
  for (const station of world.stations.values()) {
    const routes = station.definition.elements.filter(isRoute);
    const raw = (id = -1) => station.elements.get(id)!.raw;
    const changed = (id: number, state: number) => {
      const { element } = station.elements.get(id)!;
      const fault = (what: string) =>
        faults.push(`${world.clock.nowMs} ${station.code}/${element.name} ${what}`);
      if (element.kind === 'switch' && state & 0x30) {
        counts.thrown++;
        if (element.tracks.some((track) => station.tracks.get(track)!.trains.size > 0))
          fault('moves under a train');
      }
      if ((element.kind !== 'mainSignal' && element.kind !== 'shuntSignal') || !(state & 1)) return;
      counts.cleared++;
      const route = routes.find(({ id: own, signal }) => signal === id && station.routes.get(own)!.intact)!;
      for (const { id: points, position } of route.switches)
        if (decodeState('switch', raw(points)).position !== position)
          fault('clears over a switch that lies wrong');
      for (const other of routes) {
        const shared = other.tracks.some((track) => route.tracks.map(refKey).includes(refKey(track)));
        if (other !== route && shared && station.routes.get(other.id)!.intact)
          fault(`clears against ${other.name}`);
      }
    };
    station.listeners.add({ changed });
  }
  world.trainListeners.add(({ type, track, number }) => {
    if (type === 'left') counts.left++;
    if (type !== 'stepped') return;
    counts.stepped++;
    const unit = world.station(track!.station).tracks.get(track!.id)!;
    const trains = [...unit.trains];
    const train = trains.find((each) => each.number === number)!;
    if (train.signalLimitMps < Infinity) calledOn.add(number);
    if (trains.length > 1 && !trains.some((each) => calledOn.has(each.number)))
      faults.push(`${world.clock.nowMs} two trains in ${track!.station}/${unit.name}`);
    for (const { section, opposite } of unit.station.blocks.values()) {
      const inside = section.tracks
        .flatMap(({ trains: on }) => [...on])
        .filter(({ track: head }) => section.tracks.includes(head!));
      const kmsOf = (way: number) =>
        inside
          .filter(({ head }) => head.heading!.x === way)
          .map((each) => each.track!.station.definition.km!);
      if (opposite && Math.min(...kmsOf(1)) <= Math.max(...kmsOf(-1)))
        faults.push(`${world.clock.nowMs} trains face each other in ${track!.station}/${unit.name}`);
    }
  });
  return { faults, counts };
}

function longestWaitMin(world: SimulationWorld, hours: number): number {
  let longestMs = 0;
  for (const endMs = world.clock.nowMs + hours * HOUR_MS; world.clock.nowMs < endMs;) {
    world.advance(world.clock.nowMs + 60_000);
    for (const { waiting, plan } of world.trains)
      if (waiting && !plan.parked) longestMs = Math.max(longestMs, world.clock.nowMs - waiting.sinceMs);
  }
  return longestMs / 60_000;
}

test('services start with trains on the move, and flow safely for hours with no controller', () => {
  const world = new SimulationWorld(jungang);
  const { faults, counts } = watchSafety(world);
  startTraffic(world);
  expect([...world.trains].filter(({ speedMps }) => speedMps > 5).length).toBeGreaterThanOrEqual(5);
  expect(longestWaitMin(world, 6)).toBeLessThan(10);
  expect(faults).toEqual([]);
  // The services add up to ten trains an hour.
  expect(counts.left).toBeGreaterThanOrEqual(60);
});

test('stationmasters never deadlock a single line that is offered too many trains', () => {
  const [stopping, , express, freight] = jungang.simulation!.services!;
  const services = [stopping, express, freight].map((service, index) => ({
    ...service,
    everyMin: 5 + index,
  }));
  const world = new SimulationWorld(changed({ services }));
  const { faults, counts } = watchSafety(world);
  startTraffic(world);
  longestWaitMin(world, 2.5);
  const before = counts.left;
  longestWaitMin(world, 1);
  expect(counts.left - before).toBeGreaterThanOrEqual(4);
  expect(faults).toEqual([]);
});

test.each(Array.from({ length: Number(process.env.SEEDS ?? 2) }, (_, index) => index + 1))(
  'no commands or faults, however foolish, make it unsafe, seed %i',
  (seed) => {
    const { world, trainer } = new SimulatorTestBench(changed({ fleet: [], stationmasters: [] }), seed);
    const { faults, counts } = watchSafety(world);
    const random = seededRandom(seed);
    const pick = <Item>(items: Item[]) => items[Math.floor(random() * items.length)]!;
    const stations = [...world.stations.values()].filter(({ routes }) => routes.size > 0);
    const actions: Action[] = ACTION_NAMES.filter((action) => /^(route|switch|block|track)/.test(action));
    actions.push('route.set', 'route.set', 'route.set', 'route.cancel', 'route.cancel', 'block.depart');
    startTraffic(world);
    for (let step = 0; step < 8000; step++) {
      const [station, action] = [pick(stations), pick(actions)];
      const unit = pick(
        [...station.elements.values()].filter(({ element }) => ACTIONS[action].kinds.includes(element.kind)),
      );
      if (unit) station.operate(action, unit.element.id);
      if (step % 25 === 0) {
        const options = trainer.options(station.code);
        const wanted = pick([/^train.send/, /^train.send/, /^train.remove/, /^fault.(false|failed|relay)/]);
        for (const { id, active } of options) if (active) trainer.choose(station.code, id);
        trainer.choose(station.code, pick(options.filter(({ id }) => wanted.test(id)))?.id ?? '');
      }
      world.advance(world.clock.nowMs + random() * 1000);
    }
    expect(faults).toEqual([]);
    expect(Math.min(counts.stepped, counts.thrown, counts.cleared)).toBeGreaterThan(100);
  },
);

test('a run depends on its seed, and not on how its time is divided', () => {
  const run = (seed: number, stepMs: number) => {
    const bench = new SimulatorTestBench(changed({}), seed);
    startTraffic(bench.world);
    for (let nowMs = stepMs; nowMs <= HOUR_MS / 4; nowMs += stepMs) bench.world.advance(nowMs);
    return bench.trainEvents;
  };
  expect(run(1, 75)).toEqual(run(1, HOUR_MS / 4));
  expect(run(2, HOUR_MS / 4)).not.toEqual(run(1, HOUR_MS / 4));
});

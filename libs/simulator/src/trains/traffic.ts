import { incrementTrainNumber, type SimulatedService } from '@gwanje/territory';
import type { SimulationWorld } from '../simulation-world';
import type { SimulatedTrainPlan } from './journey';
import { TimetableRunner, type TimetableRunnerOptions } from './timetable-runner';

const MINUTE_MS = 60_000;
const RETRY_MS = 10_000;
/** If a territory lists no services, each entry gets a train this often. */
const DEFAULT_EVERY_MIN = 10;
const MAX_DEFAULT_SERVICES = 20;
/** Numbers rise by two, because odd and even show the direction, and wrap after this many trains. */
const NUMBERS_IN_A_SERIES = 49;

/** Applies a territory's `simulation` section, and starts its services and, given `options`, its timetable. */
export function startTraffic(
  world: SimulationWorld,
  options?: TimetableRunnerOptions,
): TimetableRunner | undefined {
  const { timetable, simulation } = world.territory;
  const { stationmasters = [], fleet = [], parked = [], services, warmUpMin = 0 } = simulation ?? {};
  for (const { station, id } of fleet) world.station(station).routes.get(id)?.setFleet(true);
  for (const { number, at } of parked) world.addTrain({ number, at, parked: true });
  const timetabled = options && timetable && new TimetableRunner(world, timetable, options);
  for (const service of services ?? (timetabled ? [] : defaultServices(world))) runService(world, service);

  // During the warm-up there is no centre, so every station sets the timetable's routes itself.
  const setLocal = (isLocal: (code: string) => boolean): void => {
    for (const station of world.stations.values()) {
      station.mode.force(isLocal(station.code) ? 'local' : station.mode.remote);
      station.markChanged();
    }
    world.settle();
  };
  setLocal((code) => timetabled !== undefined || stationmasters.includes(code));
  world.advance(timetabled?.readyMs ?? world.clock.nowMs + warmUpMin * MINUTE_MS);
  setLocal((code) => stationmasters.includes(code));
  return timetabled;
}

function defaultServices(world: SimulationWorld): SimulatedService[] {
  return world.network.entries.slice(0, MAX_DEFAULT_SERVICES).flatMap(({ tracks: [track], next }, index) => {
    const entry = track ?? next;
    if (!entry) return [];
    return {
      number: incrementTrainNumber('A1001', index * 100),
      from: { station: entry.station.code, id: entry.element.id },
      everyMin: DEFAULT_EVERY_MIN,
      firstMin: (index / 2) % DEFAULT_EVERY_MIN,
      stops: 'all',
    };
  });
}

function runService(world: SimulationWorld, service: SimulatedService): void {
  const { clock } = world;
  const everyMs = service.everyMin * MINUTE_MS;
  let count = 0;
  // A train that cannot enter keeps retrying until the next one of its service is due.
  const tryToEnter = (untilMs: number): void => {
    const plan = planOf(service, count % NUMBERS_IN_A_SERIES);
    const numberInUse = [...world.trains].some(({ number }) => number === plan.number);
    if (numberInUse || 'train' in world.addTrain(plan, { onlyIfRoom: true })) count++;
    else if (clock.nowMs + RETRY_MS < untilMs) clock.after(RETRY_MS, () => tryToEnter(untilMs));
  };
  const due = (): void => {
    tryToEnter(clock.nowMs + everyMs);
    clock.after(everyMs, due);
  };
  clock.after(service.firstMin * MINUTE_MS, due);
}

function planOf(service: SimulatedService, count: number): SimulatedTrainPlan {
  const { from, stops, turnAt, lengthM, speedKmh } = service;
  const number = incrementTrainNumber(service.number, count * 2);
  const listed =
    stops === 'all' ? [] : stops.filter((code) => code !== turnAt).map((station) => ({ station }));
  const turn =
    turnAt === undefined
      ? []
      : [{ station: turnAt, then: 'turn' as const, number: incrementTrainNumber(number, 1) }];
  const back = turn.length > 0 ? listed.toReversed().map((call) => ({ ...call })) : [];
  const calls = [...listed, ...turn, ...back];
  return { number, at: from, lengthM, speedKmh, calls, stopsEverywhere: stops === 'all' };
}

import { incrementTrainNumber, type SimulatedService } from '@gwanje/territory';
import type { World } from '../world';
import type { TrainPlan } from './journey';
import { Timetabled, type TimetableOptions } from './timetabled';

const MINUTE_MS = 60_000;
const RETRY_MS = 10_000;
/** Where a territory names no services, each entry gets a train this often. */
const DEFAULT_EVERY_MIN = 10;
const MOST_DEFAULT_SERVICES = 20;
/** Numbers go up in twos, as odd and even tell the direction, and start again after this many trains. */
const NUMBERS_IN_A_SERIES = 49;

/**
 * Sets a territory's stations up as its `simulation` section says, and runs its trains for ever: its services or, given
 * the time to start from, its timetable.
 */
export function startTraffic(world: World, options?: TimetableOptions): Timetabled | undefined {
  const { timetable, simulation } = world.territory;
  const { stationmasters = [], fleet = [], parked = [], services, warmUpMin = 0 } = simulation ?? {};
  for (const { station, id } of fleet) world.station(station).routes.get(id)?.setFleet(true);
  for (const { number, at } of parked) world.addTrain({ number, at, parked: true });
  const timetabled = options && timetable && new Timetabled(world, timetable, options);
  for (const service of services ?? (timetabled ? [] : defaultServices(world))) runService(world, service);

  // Until a centre is there to do it, every station sets the timetable's routes itself.
  const inLocal = (isLocal: (code: string) => boolean): void => {
    for (const station of world.stations.values()) {
      station.mode.force(isLocal(station.code) ? 'local' : station.mode.remote);
      station.touch();
    }
    world.settle();
  };
  inLocal((code) => timetabled !== undefined || stationmasters.includes(code));
  world.advance(timetabled?.readyMs ?? world.clock.nowMs + warmUpMin * MINUTE_MS);
  inLocal((code) => stationmasters.includes(code));
  return timetabled;
}

function defaultServices(world: World): SimulatedService[] {
  return world.network.entries.slice(0, MOST_DEFAULT_SERVICES).flatMap(({ tracks: [track], next }, index) => {
    const unit = track ?? next;
    if (!unit) return [];
    return {
      number: incrementTrainNumber('A1001', index * 100),
      from: { station: unit.station.code, id: unit.element.id },
      everyMin: DEFAULT_EVERY_MIN,
      firstMin: (index / 2) % DEFAULT_EVERY_MIN,
      stops: 'all',
    };
  });
}

function runService(world: World, service: SimulatedService): void {
  const { clock } = world;
  const everyMs = service.everyMin * MINUTE_MS;
  let count = 0;
  // A train that cannot come in waits outside, until the next of its service is due and takes its place.
  const offer = (untilMs: number): void => {
    const plan = planOf(service, count % NUMBERS_IN_A_SERIES);
    const numberInUse = [...world.trains].some(({ number }) => number === plan.number);
    if (numberInUse || 'train' in world.addTrain(plan, { onlyIfRoom: true })) count++;
    else if (clock.nowMs + RETRY_MS < untilMs) clock.after(RETRY_MS, () => offer(untilMs));
  };
  const due = (): void => {
    offer(clock.nowMs + everyMs);
    clock.after(everyMs, due);
  };
  clock.after(service.firstMin * MINUTE_MS, due);
}

function planOf(
  { from, stops, turnAt, lengthM, speedKmh, ...service }: SimulatedService,
  count: number,
): TrainPlan {
  const number = incrementTrainNumber(service.number, count * 2);
  const listed =
    stops === 'all' ? [] : stops.filter((code) => code !== turnAt).map((station) => ({ station }));
  const turn =
    turnAt === undefined
      ? []
      : [{ station: turnAt, then: 'turn' as const, number: incrementTrainNumber(number, 1) }];
  const calls = [
    ...listed,
    ...turn,
    ...(turn.length > 0 ? listed.toReversed().map((call) => ({ ...call })) : []),
  ];
  return { number, at: from, lengthM, speedKmh, calls, stopsEverywhere: stops === 'all' };
}

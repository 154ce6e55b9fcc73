import type { ElementRef, Service } from '@gwanje/territory';
import type { TrackUnit } from '../field/track';
import type { World } from '../world';
import type { TrainPlan } from './journey';

const MINUTE_MS = 60_000;
const RETRY_MS = 10_000;
/** Where a territory names no services, each entry gets a train this often. */
const DEFAULT_EVERY_MIN = 10;
const MOST_DEFAULT_SERVICES = 20;
const MOST_STOCK = 12;
/** Numbers go up in twos, as odd and even tell the direction, and start again after this many trains. */
const NUMBERS_IN_A_SERIES = 49;

/** Raises the digits that end a train number, keeping its length. */
export function raiseNumber(number: string, by: number): string {
  return number.replace(/\d+$/, (digits) =>
    String((Number(digits) + by) % 10 ** digits.length).padStart(digits.length, '0'),
  );
}

/** Sets a territory's stations up as its `simulation` section says, and runs its services for ever. */
export function startTraffic(world: World): void {
  const {
    stationmasters = [],
    fleet = [],
    parked = [],
    services,
    warmUpMin = 0,
  } = world.territory.simulation ?? {};
  for (const { station, id } of fleet) world.station(station).routes.get(id)?.setFleet(true);
  for (const code of stationmasters) {
    world.station(code).mode.force('local');
    world.station(code).touch();
  }
  world.settle();
  for (const { number, at } of parked) world.addTrain({ number, at, parked: true });
  if (!services) placeStock(world);
  for (const service of services ?? defaultServices(world)) runService(world, service);
  world.advance(world.clock.nowMs + warmUpMin * MINUTE_MS);
}

/** The trains that a timetable starts within the territory. */
function placeStock(world: World): void {
  const fromOutside = new Set(world.network.entries.map(({ tracks }) => tracks[0]));
  for (const { number, enters } of world.territory.timetable?.trains ?? []) {
    if (!enters || fromOutside.has(trackAt(world, enters.track))) continue;
    const plan = { number, at: enters.track, facing: enters.facing, stopsEverywhere: true };
    if (world.trains.size < MOST_STOCK) world.addTrain(plan);
  }
}

const trackAt = (world: World, { station, id }: ElementRef): TrackUnit | undefined =>
  world.station(station).tracks.get(id);

/** A timetable tells which of the entries are in ordinary use. */
function defaultServices(world: World): Service[] {
  const { entries } = world.network;
  const planned = new Set(
    world.territory.timetable?.trains.flatMap(({ enters }) => (enters && trackAt(world, enters.track)) ?? []),
  );
  const used = entries.filter(({ tracks }) => tracks.some((track) => planned.has(track)));
  return (used.length > 0 ? used : entries)
    .slice(0, MOST_DEFAULT_SERVICES)
    .flatMap(({ tracks: [track], next }, index) => {
      const unit = track ?? next;
      if (!unit) return [];
      const from = { station: unit.station.code, id: unit.element.id };
      const number = raiseNumber('A1001', index * 100);
      return {
        number,
        from,
        everyMin: DEFAULT_EVERY_MIN,
        firstMin: (index / 2) % DEFAULT_EVERY_MIN,
        stops: 'all',
      };
    });
}

function runService(world: World, service: Service): void {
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

function planOf({ from, stops, turnAt, lengthM, speedKmh, ...service }: Service, count: number): TrainPlan {
  const number = raiseNumber(service.number, count * 2);
  const listed =
    stops === 'all' ? [] : stops.filter((code) => code !== turnAt).map((station) => ({ station }));
  const turn =
    turnAt === undefined ? [] : [{ station: turnAt, then: 'turn' as const, number: raiseNumber(number, 1) }];
  const calls = [
    ...listed,
    ...turn,
    ...(turn.length > 0 ? listed.toReversed().map((call) => ({ ...call })) : []),
  ];
  return { number, at: from, lengthM, speedKmh, calls, stopsEverywhere: stops === 'all' };
}

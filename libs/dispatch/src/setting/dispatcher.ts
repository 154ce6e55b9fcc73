import { AUTO_USER, type Explanation, type Instant, type Train } from '@gwanje/contract';
import type { Traffic } from '@gwanje/control';
import { lineObstacle, signalOf } from '../lamps';
import type { OwnCommands } from '../own-commands';
import { COSTS } from '../paths/goals';
import { BEFORE_DEPARTURE_MS, type Journey, type Leg } from '../paths/journey';
import type { Move, Place } from '../paths/moves';
import type { Pathfinder } from '../paths/pathfinder';
import { WAITS } from '../waits';
import type { Reservations } from './reservations';
import type { Scene } from './scene';
import type { Setter } from './setter';

/** A signal shows green only if the next two are clear, and must do so before the driver sees it. */
const SIGHTING = { signalsAhead: 2, ms: 45_000, mostMs: 360_000 };
/** How long a train stands for other trains before it is sent another way and, at last, shunted out of theirs. */
const PATIENCE_MS = { divert: 120_000, shunt: 900_000 };
const PAUSE = { ms: 8000, ifFurtherThanMs: 60_000 };
const CAUSED_BY_TRAINS = ['train-in-way', 'deadlock', 'route-conflict', 'planned-order'];

export interface Decision {
  /** Why nothing is being set. */
  waiting?: Explanation;
  /** The station that is keeping it from a route that it should have by now. */
  keptAt?: string;
}

/** When the route of a leg should be set. */
export function dueMs({ legs }: Journey, index: number): number {
  const { etaMs = Infinity, notBefore } = legs[index] ?? {};
  const sightedMs =
    index > SIGHTING.signalsAhead ? (legs[index - SIGHTING.signalsAhead]?.etaMs ?? 0) - SIGHTING.ms : 0;
  return Math.max(sightedMs, etaMs - SIGHTING.mostMs, notBefore?.ms ?? 0);
}

/** Why AUTO has nothing to do with a train. */
export function exclusionOf({ plant, schedule }: Traffic, train: Train): Explanation | undefined {
  const offBy = plant.ledger.of('autoTrain').get(train.id)?.offBy;
  if (offBy) return WAITS.off(offBy);
  if (train.doubt) return WAITS.doubt;
  const run = schedule.runOf(train);
  return !run ? WAITS.noRun : run.cancelled ? WAITS.cancelledRun : undefined;
}

/** Decides, train by train, whether its next route is set now. */
export class Dispatcher {
  private readonly refusals = new WeakMap<Train, { place: Place; waiting: Explanation; atMs: number }>();

  constructor(
    private readonly traffic: Traffic,
    private readonly pathfinder: Pathfinder,
    private readonly commands: OwnCommands,
    private readonly setter: Setter,
    private readonly reservations: Reservations,
  ) {}

  decide(scene: Scene, journey: Journey, train: Train, now: Instant): Decision {
    const excluded = exclusionOf(this.traffic, train);
    if (excluded) return { waiting: excluded };
    const { open, legs } = journey;
    for (const [index, { place, move }] of legs.entries()) {
      if (index >= open || index > journey.obstructed) break;
      const waiting =
        place && this.isInAuto(place) && this.seeThrough(journey, index, place, move, train, now);
      if (waiting)
        return { waiting, keptAt: waiting.code === 'setting' ? undefined : place.gate.ref.station };
    }
    const leg = legs[open];
    if (!leg?.place) return {};
    const { place } = leg;
    const { station } = place.gate.ref;
    if (!this.isInAuto(place)) return { waiting: WAITS.notAuto(this.traffic.plant.stationName(station)) };
    if (now.wallMs < dueMs(journey, open)) return { waiting: this.whyNotYet(leg, now) };
    if (journey.obstructedBy) return { waiting: WAITS.behind(journey.obstructedBy.number) };
    const waiting =
      this.reservations.at(place.gate, train, now) ??
      this.setter.failureAt(place.gate, now) ??
      this.noWay(journey, leg) ??
      this.deferred(leg, place, train, now) ??
      this.choose(scene, journey, leg, place, train, now);
    if (!this.refusals.has(train) && CAUSED_BY_TRAINS.includes(waiting.code))
      this.refusals.set(train, { place, waiting, atMs: now.monotonicMs });
    return { waiting, keptAt: waiting.code === 'setting' ? undefined : station };
  }

  /** Weighing a route up is costly, and a train that is still far from its signal loses nothing by a pause. */
  private deferred({ etaMs }: Leg, place: Place, train: Train, now: Instant): Explanation | undefined {
    const last = this.refusals.get(train);
    const far = etaMs > now.wallMs + PAUSE.ifFurtherThanMs;
    if (last?.place === place && far && now.monotonicMs < last.atMs + PAUSE.ms) return last.waiting;
    this.refusals.delete(train);
    return undefined;
  }

  private isInAuto({ gate }: Place): boolean {
    return this.traffic.plant.ledger.of('autoStation').has(gate.ref.station);
  }

  /** What a leg that the train is committed to may still lack. */
  private seeThrough(
    journey: Journey,
    index: number,
    { gate }: Place,
    { stretch }: Move,
    train: Train,
    now: Instant,
  ): Explanation | undefined {
    const { plant } = this.traffic;
    const pursued = this.setter.pursue(gate, train.number, now);
    if (pursued || index >= journey.obstructed || now.wallMs < dueMs(journey, index)) return pursued;
    const { route, switches } = stretch;
    const wrong = switches.find(
      ({ switch: ref, position }) => (plant.state('switch', ref)?.position ?? position) !== position,
    );
    if (wrong) return this.setter.ask(gate, `switch.${wrong.position}`, wrong.switch, train.number, now);
    if (!route || signalOf(plant, route)?.open !== false) return undefined;
    const block = this.setter.blocks.standing(route);
    if (typeof block === 'object')
      return 'code' in block ? block : this.setter.ask(gate, 'block.depart', block.ask, train.number, now);
    // A signal that has gone back is for a person to clear again.
    return index === 1 && journey.idleMs > 0 ? WAITS.signalBack(gate.signal.name) : undefined;
  }

  private whyNotYet({ notBefore }: Leg, now: Instant): Explanation {
    if (!notBefore || notBefore.ms <= now.wallMs) return WAITS.tooSoon;
    if (notBefore.ms === Infinity || !notBefore.duty) return WAITS.toArrive;
    const time = this.traffic.plant.timeOf({ wallMs: notBefore.ms + BEFORE_DEPARTURE_MS }).slice(11, 19);
    return WAITS.departure(this.traffic.plant.stationName(notBefore.duty.call.station), time);
  }

  /** A train that cannot get to where it ends has most likely the wrong number, or has been sent the wrong way. */
  private noWay(journey: Journey, leg: Leg): Explanation | undefined {
    const { duties } = journey.traveller;
    const end = duties.find(({ run, index }) => index === run.calls.length - 1);
    if (leg.move.total < COSTS.missedEnd || !end?.call.stops) return undefined;
    const reaches = journey
      .extendTo(Infinity)
      .legs.some(({ move }) => move.visits.some((visit) => journey.dutyOf(visit) === end));
    return reaches || journey.legs.at(-1)?.move.to
      ? undefined
      : WAITS.noWay(this.traffic.plant.stationName(end.call.station));
  }

  private choose(
    scene: Scene,
    journey: Journey,
    leg: Leg,
    place: Place,
    train: Train,
    now: Instant,
  ): Explanation {
    const take = (move: Move): Explanation => {
      const { stretch } = move;
      if (!stretch.route) return WAITS.tooSoon;
      const outcome = this.setter.claim(place.gate, stretch, stretch.route, train.number, now);
      if (outcome.code !== 'setting') return outcome;
      scene.commit(journey, move);
      this.notePlatforms(journey, move, now);
      return outcome;
    };
    const hasChoice = place.fit.length > 1;
    const wanted =
      (hasChoice ? scene.avoidingStanders(journey, place, Math.max(leg.etaMs, now.wallMs)) : undefined) ??
      leg.move;
    const obstacle = this.obstacle(scene, journey, wanted);
    if (!obstacle) {
      const first = wanted === leg.move ? scene.plannedBefore(journey, leg)?.traveller.train : undefined;
      return first ? WAITS.order(first.number) : take(wanted);
    }
    const stoodMs = journey.open === 1 ? journey.idleMs : 0;
    if (stoodMs < PATIENCE_MS.divert || !CAUSED_BY_TRAINS.includes(obstacle.code)) return obstacle;
    const other = place.fit.find((move) => move !== wanted && !this.obstacle(scene, journey, move));
    const unlocks = (move: Move): boolean =>
      move.total < leg.move.total + COSTS.missedEnd / 2 &&
      !this.obstacle(scene, journey, move) &&
      scene.unlocks(journey, move);
    const way = other ?? (stoodMs >= PATIENCE_MS.shunt ? place.moves.find(unlocks) : undefined);
    return way ? take(way) : obstacle;
  }

  private obstacle(scene: Scene, journey: Journey, move: Move): Explanation | undefined {
    const { plant, book } = this.traffic;
    const { route, spots } = move.stretch;
    if (!route) return undefined;
    const onLine = lineObstacle(plant, book, route, [
      ...route.route.tracks,
      ...spots.slice(route.route.tracks.length).map(({ ref }) => ref),
    ]);
    if (onLine) return onLine;
    const coming = scene.inTheWay(journey, move)?.traveller.train;
    if (coming) return WAITS.coming(coming.number);
    const block = this.setter.blocks.standing(route);
    if (typeof block === 'object' && 'code' in block) return block;
    return (
      this.commands.refusal('route.set', route.ref) ??
      (scene.locksIn(journey, move) ? WAITS.deadlock : undefined)
    );
  }

  /** So that the boards, and history, have the platform that the train is really sent to. */
  private notePlatforms(journey: Journey, { visits, spots }: Move, now: Instant): void {
    const { plant, amendments } = this.traffic;
    for (const visit of visits) {
      const [duty, track] = [journey.dutyOf(visit), spots[visit.spot]?.ref];
      if (!duty?.call.stops || !track || (duty.call.track ?? track.id) === track.id) continue;
      const { number, date } = duty.run;
      amendments.apply(
        { action: 'platform', number, date, call: duty.index, track: plant.nameOf(track) },
        AUTO_USER,
        now,
      );
    }
  }
}

import { AUTO_USER, explain, type Explanation, type Instant, type Train } from '@gwanje/contract';
import type { AutomaticCommands, Traffic } from '@gwanje/control';
import { findRouteObstacle, entranceSignalOf } from '../field-checks';
import { COSTS } from '../paths/goals';
import { BEFORE_DEPARTURE_MS, type Journey, type JourneyLeg } from '../paths/journey';
import type { SectionMove, DecisionPoint } from '../paths/moves';
import type { Pathfinder } from '../paths/pathfinder';
import type { ManualOverrides } from './manual-overrides';
import type { TrafficSnapshot } from './traffic-snapshot';
import type { RouteSetter } from './route-setter';

/** A signal shows green only if the next two are clear, and must do so before the driver sees it. */
const SIGHTING = { signalsAhead: 2, ms: 45_000, maxMs: 360_000 };
/** How long a train waits for other trains before it is diverted, and before it is shunted out of their way. */
const MAX_STANDING_MS = { divert: 120_000, shunt: 900_000 };
const RECHECK = { ms: 8000, ifFurtherThanMs: 60_000 };
const CAUSED_BY_TRAINS = ['train-in-way', 'deadlock', 'route-conflict', 'planned-order'];

type CachedRefusal = { point: DecisionPoint; waiting: Explanation; atMs: number };

export interface RouteDecision {
  /** Why no route is being set. */
  waiting?: Explanation;
  /** The station at which the train is waiting for a route that is already due. */
  heldAt?: string;
}

/** When the route of a leg should be set. */
export function routeDueMs({ legs }: Journey, index: number): number {
  const { etaMs = Infinity, notBefore } = legs[index] ?? {};
  const sightedMs =
    index > SIGHTING.signalsAhead ? (legs[index - SIGHTING.signalsAhead]?.etaMs ?? 0) - SIGHTING.ms : 0;
  return Math.max(sightedMs, etaMs - SIGHTING.maxMs, notBefore?.ms ?? 0);
}

/** Why AUTO does not handle this train, if it does not. */
export function checkExcluded({ railway, schedule }: Traffic, train: Train): Explanation | undefined {
  const offBy = railway.ledger.of('autoTrain').get(train.id)?.offBy;
  if (offBy) return explain('wait.auto-off', { user: offBy });
  if (train.doubt) return explain('wait.in-doubt');
  const run = schedule.runOf(train);
  return !run ? explain('wait.no-timetable') : run.cancelled ? explain('wait.run-cancelled') : undefined;
}

/** Decides, train by train, whether its next route is set now. */
export class RouteDecider {
  private readonly refusals = new WeakMap<Train, CachedRefusal>();

  constructor(
    private readonly traffic: Traffic,
    private readonly pathfinder: Pathfinder,
    private readonly commands: AutomaticCommands,
    private readonly setter: RouteSetter,
    private readonly overrides: ManualOverrides,
  ) {}

  decide(snapshot: TrafficSnapshot, journey: Journey, train: Train, now: Instant): RouteDecision {
    const excluded = checkExcluded(this.traffic, train);
    if (excluded) return { waiting: excluded };
    const { firstUnsetLeg, legs } = journey;
    for (const [index, { point, move }] of legs.entries()) {
      if (index >= firstUnsetLeg || index > journey.obstructedLeg) break;
      const waiting =
        point && this.isInAuto(point) && this.completeCommittedLeg(journey, index, point, move, train, now);
      if (waiting)
        return { waiting, heldAt: waiting.code === 'setting' ? undefined : point.node.ref.station };
    }
    const leg = legs[firstUnsetLeg];
    if (!leg?.point) return {};
    const { point } = leg;
    const { station } = point.node.ref;
    if (!this.isInAuto(point))
      return { waiting: explain('wait.not-auto', { station: this.traffic.railway.stationName(station) }) };
    if (now.wallMs < routeDueMs(journey, firstUnsetLeg)) return { waiting: this.whyNotYet(leg, now) };
    if (journey.obstructedBy)
      return { waiting: explain('wait.train-ahead', { number: journey.obstructedBy.number }) };
    const waiting =
      this.overrides.check(point.node, train, now) ??
      this.setter.failureAt(point.node, now) ??
      this.checkReachesEnd(journey, leg) ??
      this.cachedRefusal(leg, train, now) ??
      this.choose(snapshot, journey, leg, point, train, now);
    if (!this.refusals.has(train) && CAUSED_BY_TRAINS.includes(waiting.code))
      this.refusals.set(train, { point, waiting, atMs: now.monotonicMs });
    return { waiting, heldAt: waiting.code === 'setting' ? undefined : station };
  }

  /** Checking a route is slow, so a train that is still far from its signal keeps its last refusal for a while. */
  private cachedRefusal({ etaMs, point }: JourneyLeg, train: Train, now: Instant): Explanation | undefined {
    const last = this.refusals.get(train);
    const far = etaMs > now.wallMs + RECHECK.ifFurtherThanMs;
    if (last && last.point === point && far && now.monotonicMs < last.atMs + RECHECK.ms) return last.waiting;
    this.refusals.delete(train);
    return undefined;
  }

  private isInAuto({ node }: DecisionPoint): boolean {
    return this.traffic.railway.ledger.of('autoStation').has(node.ref.station);
  }

  /** Gives the commands that a committed leg still needs, such as its block or a switch under an automatic signal. */
  private completeCommittedLeg(
    journey: Journey,
    index: number,
    { node }: DecisionPoint,
    { section }: SectionMove,
    train: Train,
    now: Instant,
  ): Explanation | undefined {
    const { railway } = this.traffic;
    const pending = this.setter.advance(node, train.number, now);
    if (pending || index >= journey.obstructedLeg || now.wallMs < routeDueMs(journey, index)) return pending;
    const { route, switches } = section;
    const wrong = switches.find(
      ({ switch: ref, position }) => (railway.state('switch', ref)?.position ?? position) !== position,
    );
    if (wrong)
      return this.setter.submitOnce(node, `switch.${wrong.position}`, wrong.switch, train.number, now);
    if (!route || entranceSignalOf(railway, route)?.open !== false) return undefined;
    const block = this.setter.blocks.stateFor(route);
    if (typeof block === 'object')
      return 'code' in block
        ? block
        : this.setter.submitOnce(node, 'block.depart', block.ask, train.number, now);
    // Only a person may clear a signal again after it has returned to stop.
    return index === 1 && journey.idleMs > 0
      ? explain('wait.signal-at-stop', { signal: node.signal.name })
      : undefined;
  }

  private whyNotYet({ notBefore }: JourneyLeg, now: Instant): Explanation {
    if (!notBefore || notBefore.ms <= now.wallMs) return explain('wait.too-soon');
    if (notBefore.ms === Infinity || !notBefore.pendingCall) return explain('wait.to-arrive');
    const { railway } = this.traffic;
    const time = railway.formatTime({ wallMs: notBefore.ms + BEFORE_DEPARTURE_MS }).slice(11, 19);
    const station = railway.stationName(notBefore.pendingCall.call.station);
    return explain('wait.departure-time', { station, time });
  }

  /** A train that cannot reach its last call most likely has the wrong number, or was sent the wrong way. */
  private checkReachesEnd(journey: Journey, leg: JourneyLeg): Explanation | undefined {
    const { pendingCalls } = journey.trainInfo;
    const end = pendingCalls.find(({ run, index }) => index === run.calls.length - 1);
    if (leg.move.total < COSTS.missedEnd || !end?.call.stops) return undefined;
    const reaches = journey
      .extendTo(Infinity)
      .legs.some(({ move }) => move.visits.some((visit) => journey.callOf(visit) === end));
    return reaches || journey.legs.at(-1)?.move.to
      ? undefined
      : explain('wait.no-way', { station: this.traffic.railway.stationName(end.call.station) });
  }

  private choose(
    snapshot: TrafficSnapshot,
    journey: Journey,
    leg: JourneyLeg,
    point: DecisionPoint,
    train: Train,
    now: Instant,
  ): Explanation {
    const setRoute = (move: SectionMove): Explanation => {
      const outcome = this.setter.start(point.node, move.section, train.number, now);
      if (outcome.code !== 'setting') return outcome;
      snapshot.commit(journey, move);
      this.recordPlatformChanges(journey, move, now);
      return outcome;
    };
    const hasChoice = point.acceptable.length > 1;
    const wanted =
      (hasChoice
        ? snapshot.moveAvoidingStandingTrains(journey, point, Math.max(leg.etaMs, now.wallMs))
        : undefined) ?? leg.move;
    const obstacle = this.findObstacle(snapshot, journey, wanted);
    if (!obstacle) {
      const first =
        wanted === leg.move ? snapshot.findPlannedFirst(journey, leg)?.trainInfo.train : undefined;
      return first ? explain('wait.planned-order', { number: first.number }) : setRoute(wanted);
    }
    const stoodMs = journey.firstUnsetLeg === 1 ? journey.idleMs : 0;
    if (stoodMs < MAX_STANDING_MS.divert || !CAUSED_BY_TRAINS.includes(obstacle.code)) return obstacle;
    const other = point.acceptable.find(
      (move) => move !== wanted && !this.findObstacle(snapshot, journey, move),
    );
    const unlocks = (move: SectionMove): boolean =>
      move.total < leg.move.total + COSTS.missedEnd / 2 &&
      !this.findObstacle(snapshot, journey, move) &&
      snapshot.relievesDeadlock(journey, move);
    const way = other ?? (stoodMs >= MAX_STANDING_MS.shunt ? point.moves.find(unlocks) : undefined);
    return way ? setRoute(way) : obstacle;
  }

  private findObstacle(
    snapshot: TrafficSnapshot,
    journey: Journey,
    move: SectionMove,
  ): Explanation | undefined {
    const { railway, registry } = this.traffic;
    const { route, trackRuns } = move.section;
    if (!route) return undefined;
    const onLine = findRouteObstacle(railway, registry, route, [
      ...route.route.tracks,
      ...trackRuns.slice(route.route.tracks.length).map(({ ref }) => ref),
    ]);
    if (onLine) return onLine;
    const coming = snapshot.findTrainInWay(journey, move)?.trainInfo.train;
    if (coming) return explain('wait.train-in-way.coming', { number: coming.number });
    const block = this.setter.blocks.stateFor(route);
    if (typeof block === 'object' && 'code' in block) return block;
    return (
      this.commands.check('route.set', route.ref) ??
      (snapshot.causesDeadlock(journey, move) ? explain('wait.deadlock') : undefined)
    );
  }

  /** Records a change of platform, so that the boards and history show where the train is really sent. */
  private recordPlatformChanges(journey: Journey, { visits, trackRuns }: SectionMove, now: Instant): void {
    for (const visit of visits) {
      const [pendingCall, track] = [journey.callOf(visit), trackRuns[visit.trackIndex]?.ref];
      if (!pendingCall?.call.stops || !track || (pendingCall.call.track ?? track.id) === track.id) continue;
      const { number, date } = pendingCall.run;
      const name = this.traffic.railway.nameOf(track);
      const change = { action: 'platform', number, date, call: pendingCall.index, track: name } as const;
      this.commands.perform({ name: 'amendTimetable', request: { change }, user: AUTO_USER }, now);
    }
  }
}

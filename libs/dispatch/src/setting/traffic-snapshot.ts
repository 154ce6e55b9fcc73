import type { Instant } from '@gwanje/contract';
import type { Journey, JourneyLeg } from '../paths/journey';
import type { SectionMove, DecisionPoint } from '../paths/moves';
import type { Pathfinder } from '../paths/pathfinder';
import { opposes, type TrackRun } from '../paths/signal-section';
import { type TrackPassage, passagesOf, plannedTimes } from '../paths/timing';
import { afterMove, type DeadlockDetector, type RestingTrain } from './deadlock-detector';

/** The longest that a train waits for a late one that is planned to go before it. */
export const MAX_WAIT_FOR_ORDER_MS = 300_000;
/** A train that has stood this long is not waited for, since it may itself be waiting for the other. */
const STALLED_MS = 60_000;
const ORDER_HORIZON_MS = 1_800_000;
/** A train with no run that has stood this long is not expected to move. */
const PARKED_MS = 300_000;
/** A train does not wait for a platform that will not be free within this time of its arrival. */
const WORTH_WAITING_MS = 240_000;
const MAX_AUTOMATIC_SIGNALS = 60;

/** All trains' journeys at one moment, and how they affect each other. */
export class TrafficSnapshot {
  private restingTrains?: Map<Journey, RestingTrain | undefined>;
  private readonly timings = new Map<Journey, { planned: TrackPassage[]; soonest: TrackPassage[] }>();

  constructor(
    readonly journeys: Journey[],
    private readonly pathfinder: Pathfinder,
    private readonly deadlocks: DeadlockDetector,
    private readonly now: Instant,
  ) {}

  /** Call when a train has been given a route. */
  commit(journey: Journey, move: SectionMove): void {
    const index = journey.firstUnsetLeg;
    const leg = journey.legs[index];
    if (leg) journey.legs.splice(index, Infinity, { ...leg, move, committed: true });
    this.restingTrains?.set(journey, this.restingPositionOf(journey));
    this.timings.delete(journey);
  }

  /** A train that is committed to a move's tracks, or to those beyond them in the opposite direction. */
  findTrainInWay(journey: Journey, move: SectionMove): Journey | undefined {
    const own = new Set(journey.trainInfo.occupiedTracks.map(({ key }) => key));
    const needed = new Set(
      move.section.trackRuns.flatMap(({ key, fouls }) => (own.has(key) ? [] : [key, ...fouls])),
    );
    const beyond = new Map(this.forcedAfter(move).map((trackRun) => [trackRun.key, trackRun]));
    const clashes = (trackRun: TrackRun): boolean => {
      const met = beyond.get(trackRun.key);
      return needed.has(trackRun.key) || (met !== undefined && opposes(met, trackRun));
    };
    return this.journeys.find(
      (other) =>
        other !== journey &&
        this.isMovable(other) &&
        other.legs.some(({ committed, move: { trackRuns } }) => committed && trackRuns.some(clashes)),
    );
  }

  /** Whether more trains would be deadlocked after a move than are now. */
  causesDeadlock(journey: Journey, move: SectionMove): boolean {
    const stuck = this.stuckAfter(journey, move);
    return stuck > 0 && stuck > this.stuckAfter(journey);
  }

  relievesDeadlock(journey: Journey, move: SectionMove): boolean {
    return this.stuckAfter(journey, move) < this.stuckAfter(journey);
  }

  /** A train that the timetable sends first over any of a move's tracks, and that is worth waiting for. */
  findPlannedFirst(journey: Journey, { move }: JourneyLeg): Journey | undefined {
    const wanted = new Set([...move.trackRuns, ...this.forcedAfter(move)].map(({ key }) => key));
    const own = this.timingOf(journey);
    const { firstUnsetLeg } = journey;
    const ownAt = new Map<string, number>();
    for (const [index, { trackRun, leg }] of own.planned.entries())
      if (leg >= firstUnsetLeg && wanted.has(trackRun.key) && !ownAt.has(trackRun.key))
        ownAt.set(trackRun.key, index);
    const resting = this.allRestingTrains().get(journey);
    const holds = new Set(resting?.held.map(({ key }) => key));
    const goesAtMs =
      Math.max(this.now.wallMs, journey.legs[firstUnsetLeg]?.etaMs ?? 0) - Math.max(0, journey.idleMs);

    return this.journeys.find((other) => {
      const { train, pendingCalls } = other.trainInfo;
      if (other === journey || train?.doubt || pendingCalls.length === 0 || other.idleMs > STALLED_MS)
        return false;
      const { legs } = other.extendTo(this.now.wallMs + ORDER_HORIZON_MS);
      if (!legs.some(({ move: { trackRuns } }) => trackRuns.some(({ key }) => ownAt.has(key)))) return false;
      const { planned, soonest } = this.timingOf(other);
      const first = planned.findIndex(({ trackRun }) => ownAt.has(trackRun.key));
      const meeting = planned[first];
      const ownIndex = ownAt.get(meeting?.trackRun.key ?? '') ?? 0;
      // Opposing trains enter at different ends, so each train's time at its own end is compared.
      const entry = Math.min(...planned.map(({ trackRun }) => ownAt.get(trackRun.key) ?? Infinity));
      // A train that is already on the line ahead is simply followed.
      if (!meeting || other.legs[meeting.leg]?.committed || meeting.inMs >= (own.planned[entry]?.inMs ?? 0))
        return false;
      if (planned.some(({ trackRun, leg }) => leg <= meeting.leg && holds.has(trackRun.key))) return false;
      let last = first;
      const opposed = opposes(meeting.trackRun, own.planned[ownIndex]?.trackRun ?? meeting.trackRun);
      while (opposed && ownAt.has(planned[last + 1]?.trackRun.key ?? '')) last++;
      return (soonest[last]?.outMs ?? Infinity) < goesAtMs + MAX_WAIT_FOR_ORDER_MS;
    });
  }

  /** The best move that reaches the train's next call without meeting a train that will stand for long. */
  moveAvoidingStandingTrains(journey: Journey, point: DecisionPoint, etaMs: number): SectionMove | undefined {
    const taken = new Set<string>();
    for (const [other, resting] of this.allRestingTrains()) {
      const leavesMs = this.isMovable(other) ? (other.legs[other.firstUnsetLeg]?.etaMs ?? 0) : Infinity;
      if (other !== journey && leavesMs > etaMs + WORTH_WAITING_MS)
        for (const { key } of resting?.held ?? []) taken.add(key);
    }
    const seen = new Set<DecisionPoint>();
    const reaches = (move: SectionMove): boolean => {
      if (move.trackRuns.some(({ key }) => taken.has(key))) return false;
      const next = this.pathfinder.pointAfter(move);
      // The search ends at the next call, since things have time to change beyond it.
      if (!next || move.visits.length > 0) return true;
      return seen.size < seen.add(next).size && next.acceptable.some(reaches);
    };
    return taken.size > 0 ? point.acceptable.find(reaches) : undefined;
  }

  private stuckAfter(journey: Journey, move?: SectionMove): number {
    const positions = [...this.allRestingTrains()].map(([each, resting]) =>
      each === journey && resting && move ? afterMove(this.pathfinder, resting, move) : resting,
    );
    return this.deadlocks.countStuck(positions.filter((resting) => resting !== undefined));
  }

  private isMovable({ trainInfo: { train }, idleMs }: Journey): boolean {
    return Boolean(train?.run) || (train?.from !== null && idleMs < PARKED_MS);
  }

  /** The tracks beyond a move that a train will run on over, because only automatic signals protect them. */
  private forcedAfter(move: SectionMove): TrackRun[] {
    const trackRuns: TrackRun[] = [];
    let point = this.pathfinder.pointAfter(move);
    for (let count = 0; point?.node.automatic && point.moves[0] && count < MAX_AUTOMATIC_SIGNALS; count++) {
      trackRuns.push(...point.moves[0].trackRuns);
      point = this.pathfinder.pointAfter(point.moves[0]);
    }
    return trackRuns;
  }

  private allRestingTrains(): Map<Journey, RestingTrain | undefined> {
    return (this.restingTrains ??= new Map(
      this.journeys.map((journey) => [journey, this.restingPositionOf(journey)]),
    ));
  }

  /** Where a train will come to rest if no more routes are set and no other train moves. */
  private restingPositionOf(journey: Journey): RestingTrain | undefined {
    const { occupiedTracks: held, lengthM, train } = journey.trainInfo;
    let resting: RestingTrain | undefined = { held, lengthM };
    if (!this.isMovable(journey)) return resting;
    const legCount = Math.max(1, Math.min(journey.firstUnsetLeg, journey.obstructedLeg));
    for (const { move } of journey.legs.slice(0, legCount)) {
      // A train with no run is assumed to stay at a dead end, since only the timetable says that a train is taken off.
      if (!train?.run && !move.to && !move.section.leaves) return { held: move.trackRuns.slice(-1), lengthM };
      resting = resting && afterMove(this.pathfinder, resting, move);
    }
    return resting;
  }

  private timingOf(journey: Journey): { planned: TrackPassage[]; soonest: TrackPassage[] } {
    let timing = this.timings.get(journey);
    if (!timing) {
      journey.extendTo(this.now.wallMs + ORDER_HORIZON_MS);
      const soonest = passagesOf(journey, plannedTimes, journey.legs[0]?.etaMs);
      this.timings.set(journey, (timing = { planned: passagesOf(journey, plannedTimes), soonest }));
    }
    return timing;
  }
}

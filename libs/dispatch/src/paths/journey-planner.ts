import type { Instant, Train } from '@gwanje/contract';
import {
  type TrackPosition,
  positionOn,
  type TrainFootprint,
  type TrainRun,
  type Traffic,
} from '@gwanje/control';
import { ApproachFinder } from './approach-finder';
import { COSTS, pendingCallsOf, type PendingCall, type Goal, GoalCache } from './goals';
import { Journey, type TrainInfo } from './journey';
import type { SectionMove } from './moves';
import { SignalNetwork } from './signal-network';
import { Pathfinder } from './pathfinder';
import { type SignalNode, trackRunOn, type SignalSection } from './signal-section';

const UNKNOWN_CLASS = { lengthM: 200, speedKmh: 100 };
const AT_REST_MS = 120_000;

interface JourneyStart {
  train: Train;
  runs: readonly TrainRun[];
  footprintState: number;
  trainInfo: TrainInfo;
  move?: SectionMove;
}

/** Returns the route that is set, or being set, from a signal. With `fleet` it is set for every train. */
export type SetRouteLookup = (node: SignalNode) => { section: SignalSection; fleet: boolean } | undefined;

/** Whether an unplanned reversal is impossible, because the train is too long to stand behind the signal for it. */
const reversalNeedsTailTrack = ({ turn, cost, trackRuns }: SectionMove, { tail }: TrainFootprint): boolean =>
  turn !== undefined &&
  cost >= COSTS.otherDirection &&
  !trackRuns.some(({ key }) => key === tail.position.key);

/** Works out the journeys of the trains on the railway, and of those to come. */
export class JourneyPlanner {
  readonly pathfinder: Pathfinder;
  private readonly goals: GoalCache;
  private readonly approaches: ApproachFinder;
  private readonly starts = new WeakMap<TrainFootprint, JourneyStart>();

  constructor(
    private readonly traffic: Traffic,
    private readonly setRouteAt: SetRouteLookup,
  ) {
    const { railway, registry, progress } = traffic;
    const network = new SignalNetwork(railway.topology);
    this.pathfinder = new Pathfinder(network);
    this.goals = new GoalCache(railway.topology, progress.stoppingPlaces);
    this.approaches = new ApproachFinder(railway, registry.trackGraph, network);
  }

  /** The journey of every train on the railway, as far as the first route that it still needs. */
  all(now: Instant): Journey[] {
    const runs = this.traffic.schedule.runsAround(now);
    const journeys: Journey[] = [];
    for (const footprint of this.traffic.registry.occupancy.footprints.values()) {
      const { trainInfo, move } = this.startOf(footprint, runs, now);
      if (move && footprint.state !== 'waiting') journeys.push(this.follow(footprint, trainInfo, move, now));
    }
    return journeys;
  }

  /** A train's journey if its calls were these. */
  withCalls({ trainInfo }: Journey, pendingCalls: readonly PendingCall[], now: Instant): Journey | undefined {
    const footprint = this.traffic.registry.occupancy.footprints.get(trainInfo.train?.id ?? '');
    if (!footprint) return this.planFromEntry({ ...trainInfo, pendingCalls }, now);
    const [move] = this.firstMoves([footprint.head.position], this.goalOf(footprint, pendingCalls));
    return move && this.follow(footprint, { ...trainInfo, pendingCalls }, move, now);
  }

  /** The journey of a run that has not entered the territory yet. */
  forUpcomingRun(run: TrainRun, appearsMs: number, now: Instant): Journey | undefined {
    const pendingCalls = pendingCallsOf(this.traffic.schedule, run, 0);
    const trainInfo = { ...this.sizeOf(run), pendingCalls, occupiedTracks: [], sinceMs: appearsMs };
    return this.planFromEntry(trainInfo, now);
  }

  private planFromEntry(trainInfo: TrainInfo, now: Instant): Journey | undefined {
    const [pendingCall] = trainInfo.pendingCalls;
    const [move] = pendingCall
      ? this.firstMoves(this.entryPositionsOf(pendingCall), this.goals.of(trainInfo.pendingCalls))
      : [];
    return move && new Journey(this.pathfinder, trainInfo, move, now);
  }

  private entryPositionsOf({ run: { plan }, call }: PendingCall): TrackPosition[] {
    const { railway, registry, progress } = this.traffic;
    const { trackGraph } = registry;
    if (plan.enters) {
      const { track, facing } = plan.enters;
      const position = positionOn(track);
      return [{ ...position, step: facing && trackGraph.drawn.stepFacing(facing, position.key) }];
    }
    const { station, track } = call;
    const tracks = railway.tracksOf(station);
    const entries =
      call.arriveMs === undefined && track !== undefined
        ? []
        : tracks.flatMap((ref) => trackGraph.entryPosition(ref) ?? []);
    return entries.length > 0
      ? entries
      : [...progress.stoppingPlaces.forCall(call)].map((id) => positionOn({ station, id }));
  }

  /** Cached, since it changes only when the train or the timetable does. */
  private startOf(footprint: TrainFootprint, runs: readonly TrainRun[], now: Instant): JourneyStart {
    const { registry, schedule, railway } = this.traffic;
    const train = registry.trainOf(footprint);
    const atRest = now.monotonicMs > footprint.steppedMs + AT_REST_MS;
    const footprintState = 4 * footprint.behind.length + 2 * Number(atRest) + Number(footprint.reversing);
    let start = this.starts.get(footprint);
    if (start?.train === train && start.runs === runs && start.footprintState === footprintState)
      return start;
    const run = schedule.runOf(train);
    const pendingCalls = run ? pendingCallsOf(schedule, run, train.run?.call ?? 0) : [];
    const trainInfo = {
      train,
      pendingCalls,
      ...this.sizeOf(run),
      occupiedTracks: footprint.parts.map(({ position }) => trackRunOn(railway.topology, position.track)),
      sinceMs: now.wallMs - (now.monotonicMs - footprint.steppedMs),
    };
    const moves = this.firstMoves([footprint.head.position], this.goalOf(footprint, pendingCalls));
    const move =
      (atRest ? moves.find((each) => !reversalNeedsTailTrack(each, footprint)) : undefined) ?? moves[0];
    this.starts.set(footprint, (start = { train, runs, footprintState, trainInfo, move }));
    return start;
  }

  /** Adds a reversal that the train has already made, since the describer sees it only when the train moves off. */
  private goalOf({ reversing, head }: TrainFootprint, pendingCalls: readonly PendingCall[]): Goal {
    const { position } = head;
    const goal = this.goals.of(pendingCalls);
    const hasTurned =
      reversing &&
      pendingCalls[0]?.index === 0 &&
      !(pendingCalls[0].forms && goal.tracks.has(position.key) && goal.then === 'turn');
    return hasTurned ? this.goals.reversalOn(position.track.station, position.key, goal) : goal;
  }

  private firstMoves(positions: readonly TrackPosition[], goal: Goal): SectionMove[] {
    const sections = positions.flatMap((position) => this.approaches.sectionsFrom(position));
    return this.pathfinder.rankMoves(sections, goal);
  }

  private follow(footprint: TrainFootprint, trainInfo: TrainInfo, first: SectionMove, now: Instant): Journey {
    const { registry } = this.traffic;
    const journey = new Journey(this.pathfinder, trainInfo, first, now);
    for (let move: SectionMove | undefined = first; move;) {
      for (const { key } of journey.obstructedBy ? [] : move.trackRuns) {
        // Of two trains on one track, the later stands behind the earlier.
        const [other = footprint] = registry.occupancy.on(key);
        if (other === footprint || other.state !== 'present') continue;
        journey.obstructedLeg = journey.legs.length - 1;
        journey.obstructedBy ??= registry.trainOf(other);
      }
      const point = journey.nextPoint;
      if (!point) break;
      const given = point.node.automatic ? undefined : this.setRouteAt(point.node);
      // A route beyond another train was set for that train.
      const own = given && (given.fleet || !journey.obstructedBy) ? given.section : undefined;
      const taken = point.moves.find(({ section }) => !own || section === own);
      const committed = point.node.automatic || own !== undefined;
      if (taken) journey.add(taken, point, committed);
      move = committed ? taken : undefined;
    }
    return journey;
  }

  private sizeOf(run: TrainRun | undefined): Pick<TrainInfo, 'lengthM' | 'speedMps'> {
    const kind = this.traffic.schedule.timetable?.classes.find(({ name }) => name === run?.plan.class);
    return {
      lengthM: kind?.lengthM ?? UNKNOWN_CLASS.lengthM,
      speedMps: (kind?.speedKmh ?? UNKNOWN_CLASS.speedKmh) / 3.6,
    };
  }
}

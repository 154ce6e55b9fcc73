import type { Instant } from '@gwanje/contract';
import { type ElementRef, refKey, type TrackStep, stepKey } from '@gwanje/territory';
import type { RailwayModel } from '../railway-model';
import { addTo, type TrackPosition, positionOn } from '../trains/position';
import type { TrackGraph } from '../trains/track-graph';
import type { TrainRun } from './run';
import type { Schedule } from './schedule';

const WINDOW_MS = { early: 15 * 60_000, late: 90 * 60_000 };
const MAX_STARTED_RUNS = 100_000;

/** Decides from the timetable which train is next at each place where trains enter the territory. */
export class EntryOrder {
  /** Runs in order of time, by their entry track or, if they name none, by their first station. */
  private expected = new Map<string, TrainRun[]>();
  private indexedRuns?: readonly TrainRun[];
  private readonly startedRuns = new Set<string>();
  /** How late the last train entered, by track. */
  private readonly lastDelayMs = new Map<string, number>();
  private readonly reachable = new Map<string, Set<string>>();

  constructor(
    private readonly railway: RailwayModel,
    private readonly schedule: Schedule,
    private readonly trackGraph: TrackGraph,
  ) {
    for (const train of railway.ledger.of('train').values()) this.markStarted(schedule.runOf(train));
  }

  /** Whether a run has been seen on the railway. */
  hasStarted({ id }: TrainRun): boolean {
    return this.startedRuns.has(id);
  }

  startNextAt(position: TrackPosition, now: Instant): TrainRun | undefined {
    const run = this.next(position, now);
    if (run) this.lastDelayMs.set(position.key, Math.max(0, now.wallMs - run.startMs));
    return this.markStarted(run);
  }

  /** Marks the run of a number that a person or a telegram gave, which also corrects the order at its entry. */
  startByNumber(number: string, now: Instant): TrainRun | undefined {
    return this.markStarted(this.schedule.nearest(number, now.wallMs));
  }

  markStarted(run: TrainRun | undefined): TrainRun | undefined {
    if (run) this.startedRuns.add(run.id);
    for (const oldest of this.startedRuns) {
      if (this.startedRuns.size <= MAX_STARTED_RUNS) break;
      this.startedRuns.delete(oldest);
    }
    return run;
  }

  /** Assumes that every train due by a time has entered, except the numbers given. */
  markDueAsStarted(atMs: number, except: readonly string[], now: Instant): void {
    this.index(this.schedule.runsAround(now));
    for (const run of [...this.expected.values()].flat()) {
      if (run.startMs <= atMs && !(except.includes(run.number) && run.startMs > atMs - WINDOW_MS.late))
        this.markStarted(run);
    }
  }

  /** The position of a train that the timetable starts on this track at about this time, if there is one. */
  standingOn(track: ElementRef, now: Instant): TrackPosition | undefined {
    const run = this.next(positionOn(track), now);
    if (!run || !(run.plan.enters ?? startingTrack(run))) return undefined;
    const facing = run.plan.enters?.facing;
    return positionOn(track, { step: facing && this.trackGraph.drawn.stepFacing(facing, refKey(track)) });
  }

  private next(position: TrackPosition, now: Instant): TrainRun | undefined {
    // The window grows with the last train's delay, since any number of trains can be queuing outside.
    const oldestMs = now.wallMs - WINDOW_MS.late - (this.lastDelayMs.get(position.key) ?? 0);
    const here = this.runsEnteringAt(position, now).filter(
      ({ startMs }) => startMs - WINDOW_MS.early <= now.wallMs && startMs >= oldestMs,
    );
    const lastTaken = here.findLastIndex((run) => this.hasStarted(run));
    const open = here.slice(lastTaken + 1);
    if (lastTaken >= 0) return open[0];
    // No train has entered here yet, so the earlier runs probably passed before the centre started.
    const offMs = ({ startMs }: TrainRun): number => Math.abs(startMs - now.wallMs);
    const firstSinceStart = open.find(({ startMs }) => startMs >= this.railway.startedAt);
    return firstSinceStart ?? open.sort((a, b) => offMs(a) - offMs(b))[0];
  }

  private runsEnteringAt(position: TrackPosition, now: Instant): TrainRun[] {
    const runs = this.schedule.runsAround(now);
    if (runs !== this.indexedRuns) this.index(runs);
    const own = this.expected.get(position.key) ?? [];
    const ofStation = this.expected.get(position.track.station);
    const entering = ofStation && this.trackGraph.entryPosition(position.track);
    if (!entering || (this.trackGraph.drawn.isDrawn(position.key) && !position.step)) return own;
    const onItsWay = ofStation.filter((run) => {
      const platform = startingTrack(run);
      if (platform && own.length > 0) return false;
      const { station, track } = run.calls[0] ?? {};
      const planned = station === undefined || track === undefined ? undefined : { station, id: track };
      const other = planned && refKey(planned) !== position.key && this.trackGraph.entryPosition(planned);
      const onward = run.calls.find((call) => call.station !== position.track.station);
      return !other && this.leadsTo(entering, onward?.station);
    });
    return [...own, ...onItsWay].sort((a, b) => a.startMs - b.startMs);
  }

  private index(runs: readonly TrainRun[]): void {
    const formed = new Set(runs.map((run) => (run.cancelled ? undefined : this.schedule.nextRun(run))));
    this.indexedRuns = runs;
    this.expected = new Map();
    for (const run of runs) {
      const { enters } = run.plan;
      const place = enters ? refKey(enters.track) : formed.has(run) ? undefined : run.calls[0]?.station;
      if (place === undefined || run.cancelled) continue;
      addTo(this.expected, place, run);
      const platform = enters ? undefined : startingTrack(run);
      if (platform) addTo(this.expected, refKey(platform), run);
    }
  }

  /** Whether a train that enters here can reach a station without reversing. With no drawing, assume that it can. */
  private leadsTo({ step }: TrackPosition, station: string | undefined): boolean {
    if (!step || station === undefined || !this.railway.topology.station(station)?.drawing) return true;
    const stations = this.reachable.get(stepKey(step)) ?? this.stationsFrom(step);
    this.reachable.set(stepKey(step), stations);
    return stations.has(station);
  }

  private stationsFrom(first: TrackStep): Set<string> {
    const steps = new Map([[stepKey(first), first]]);
    for (const step of steps.values()) {
      for (const way of this.railway.topology.nextSteps(step)) steps.set(stepKey(way.step), way.step);
    }
    return new Set([...steps.values()].map(({ station }) => station));
  }
}

/** The track on which a run begins, if its first call has no arrival. */
function startingTrack({ calls: [first] }: TrainRun): ElementRef | undefined {
  return first?.track === undefined || first.arriveMs !== undefined
    ? undefined
    : { station: first.station, id: first.track };
}

import type { Instant } from '@gwanje/contract';
import { type ElementRef, refKey, type Step, stepKey } from '@gwanje/territory';
import type { Plant } from '../plant';
import { addTo, type Position, positionOn } from '../trains/position';
import type { Ways } from '../trains/ways';
import type { Run } from './run';
import type { Schedule } from './schedule';

const WINDOW_MS = { early: 15 * 60_000, late: 90 * 60_000 };
const MOST_TAKEN = 100_000;

/** Which timetabled train is the next at each place where trains come into the territory. */
export class Entrances {
  /** By track for a run that names its entrance, and otherwise by its first station. Each in order of time. */
  private expected = new Map<string, Run[]>();
  private indexed?: readonly Run[];
  private readonly taken = new Set<string>();
  /** How late the last train came in, by track. */
  private readonly backlogs = new Map<string, number>();
  private readonly reachable = new Map<string, Set<string>>();

  constructor(
    private readonly plant: Plant,
    private readonly schedule: Schedule,
    private readonly ways: Ways,
  ) {
    for (const train of plant.ledger.of('train').values()) this.mark(schedule.runOf(train));
  }

  /** Whether a run has been seen on the railway. */
  isTaken({ id }: Run): boolean {
    return this.taken.has(id);
  }

  take(position: Position, now: Instant): Run | undefined {
    const run = this.next(position, now);
    if (run) this.backlogs.set(position.key, Math.max(0, now.wallMs - run.startMs));
    return this.mark(run);
  }

  /** For a number that someone has given, which also puts the order at its entrance right. */
  claim(number: string, now: Instant): Run | undefined {
    return this.mark(this.schedule.nearest(number, now.wallMs));
  }

  mark(run: Run | undefined): Run | undefined {
    if (run) this.taken.add(run.id);
    for (const oldest of this.taken) {
      if (this.taken.size <= MOST_TAKEN) break;
      this.taken.delete(oldest);
    }
    return run;
  }

  /** Takes it that every train that was due to come in by a time has done so, except some. */
  markDue(atMs: number, except: readonly string[], now: Instant): void {
    this.index(this.schedule.around(now));
    for (const run of [...this.expected.values()].flat()) {
      if (run.startMs <= atMs && !(except.includes(run.number) && run.startMs > atMs - WINDOW_MS.late))
        this.mark(run);
    }
  }

  /** Where a train stands that the timetable has appearing on a track about now. */
  standingOn(track: ElementRef, now: Instant): Position | undefined {
    const run = this.next(positionOn(track), now);
    if (!run || !(run.plan.enters ?? beginsOn(run))) return undefined;
    const facing = run.plan.enters?.facing;
    return positionOn(track, { step: facing && this.ways.drawn.stepFacing(facing, refKey(track)) });
  }

  private next(position: Position, now: Instant): Run | undefined {
    // While trains keep coming in, a queue outside can be of any length.
    const oldestMs = now.wallMs - WINDOW_MS.late - (this.backlogs.get(position.key) ?? 0);
    const here = this.listAt(position, now).filter(
      ({ startMs }) => startMs - WINDOW_MS.early <= now.wallMs && startMs >= oldestMs,
    );
    const lastTaken = here.findLastIndex((run) => this.isTaken(run));
    const open = here.slice(lastTaken + 1);
    if (lastTaken >= 0) return open[0];
    // With no train to go by, the earlier ones most likely passed before anyone was watching.
    const offMs = ({ startMs }: Run): number => Math.abs(startMs - now.wallMs);
    return (
      open.find(({ startMs }) => startMs >= this.plant.since) ?? open.sort((a, b) => offMs(a) - offMs(b))[0]
    );
  }

  private listAt(position: Position, now: Instant): Run[] {
    const runs = this.schedule.around(now);
    if (runs !== this.indexed) this.index(runs);
    const own = this.expected.get(position.key) ?? [];
    const ofStation = this.expected.get(position.track.station);
    const entering = ofStation && this.ways.entering(position.track);
    if (!entering || (this.ways.drawn.isDrawn(position.key) && !position.step)) return own;
    const onItsWay = ofStation.filter((run) => {
      const platform = beginsOn(run);
      if (platform && own.length > 0) return false;
      const { station, track } = run.calls[0] ?? {};
      const planned = station === undefined || track === undefined ? undefined : { station, id: track };
      const other = planned && refKey(planned) !== position.key && this.ways.entering(planned);
      return (
        !other &&
        this.leadsTo(entering, run.calls.find((call) => call.station !== position.track.station)?.station)
      );
    });
    return [...own, ...onItsWay].sort((a, b) => a.startMs - b.startMs);
  }

  private index(runs: readonly Run[]): void {
    const formed = new Set(runs.map((run) => (run.cancelled ? undefined : this.schedule.after(run))));
    this.indexed = runs;
    this.expected = new Map();
    for (const run of runs) {
      const { enters } = run.plan;
      const place = enters ? refKey(enters.track) : formed.has(run) ? undefined : run.calls[0]?.station;
      if (place === undefined || run.cancelled) continue;
      addTo(this.expected, place, run);
      const platform = enters ? undefined : beginsOn(run);
      if (platform) addTo(this.expected, refKey(platform), run);
    }
  }

  /** Whether a train that comes in here can get to a station without turning back. With no drawing it may. */
  private leadsTo({ step }: Position, station: string | undefined): boolean {
    if (!step || station === undefined || !this.plant.topology.station(station)?.drawing) return true;
    const stations = this.reachable.get(stepKey(step)) ?? this.stationsFrom(step);
    this.reachable.set(stepKey(step), stations);
    return stations.has(station);
  }

  private stationsFrom(first: Step): Set<string> {
    const steps = new Map([[stepKey(first), first]]);
    for (const step of steps.values()) {
      for (const way of this.plant.topology.waysOn(step)) steps.set(stepKey(way.step), way.step);
    }
    return new Set([...steps.values()].map(({ station }) => station));
  }
}

/** The track of a run whose first call is only a departure. */
function beginsOn({ calls: [first] }: Run): ElementRef | undefined {
  return first?.track === undefined || first.arriveMs !== undefined
    ? undefined
    : { station: first.station, id: first.track };
}

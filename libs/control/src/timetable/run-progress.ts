import type { Instant, Train } from '@gwanje/contract';
import { type ElementRef, type TrackStep, stepKey, StoppingPlaces } from '@gwanje/territory';
import type { FactLog } from '../fact-log';
import type { RailwayModel } from '../railway-model';
import type { TrackPosition } from '../trains/position';
import type { TrainRun, RunCall } from './run';
import type { Schedule } from './schedule';

type RunPosition = Pick<Train, 'run' | 'delayS'>;

/** A departure shows only when the train reaches the next track, so it does not count as late until this has passed. */
const DEPARTURE_DETECTION_MS = 30_000;
const MAX_STEPS_TO_A_CALL = 2000;

/** Follows trains through their runs, and records their arrivals and departures. */
export class RunProgress {
  readonly stoppingPlaces: StoppingPlaces;

  constructor(
    private readonly railway: RailwayModel,
    private readonly log: FactLog,
    private readonly schedule: Schedule,
  ) {
    this.stoppingPlaces = new StoppingPlaces(railway.topology, railway.territory.timetable);
  }

  /** Works out which call a train has reached, when it is first matched to a run. */
  locateInRun(
    run: TrainRun | undefined,
    { track, step }: TrackPosition,
    now: Instant,
    formed?: 'atItsStart',
  ): RunPosition {
    if (!run) return { run: null, delayS: null };
    const { calls, plan, date } = run;
    const offMs = ({ arriveMs, departMs }: RunCall): number =>
      Math.abs((arriveMs ?? departMs ?? run.startMs) - now.wallMs);
    const under = calls.filter((each) => this.stoppingPlaces.serves(each, track));
    const ahead = under.length > 0 || !step || formed ? under : this.firstAhead(calls, step);
    const [here] = (ahead.length > 0 ? ahead : calls.filter(({ station }) => station === track.station)).sort(
      (a, b) => offMs(a) - offMs(b),
    );
    const due = calls.findIndex(({ arriveMs, departMs }) => (departMs ?? arriveMs ?? 0) >= now.wallMs);
    const entering = plan.enters?.track.station === track.station && plan.enters.track.id === track.id;
    const call = entering || formed ? 0 : here ? calls.indexOf(here) : due < 0 ? calls.length - 1 : due;
    const at = calls[call];
    const arrived = at !== undefined && this.stoppingPlaces.serves(at, track);
    return {
      run: {
        date,
        call: arrived ? this.lastServed(track, run, call) : Math.max(0, call),
        arrived,
        class: plan.class ?? null,
        destination: this.destinationOf(run),
      },
      delayS: entering ? Math.round((now.wallMs - run.startMs) / 1000) : 0,
    };
  }

  /** Call when a train's head enters a track. Records any departure and arrival, and returns its place in the run. */
  advance(train: Train, track: ElementRef, now: Instant): RunPosition {
    const run = this.schedule.runOf(train);
    if (!run || !train.run) return train;
    let { delayS } = train;
    let { call, arrived } = train.run;
    const current = run.calls[call];
    if (arrived && current) {
      const next = run.calls[call + 1];
      const atNext = next?.track === track.id && next.station === track.station && current.track !== track.id;
      const stays = this.stoppingPlaces.serves(current, track) && this.lastServed(track, run, call) === call;
      if (stays && !atNext) return train;
      const left = { station: train.station, id: train.trackId };
      delayS = this.recordCall(train, run, call++, 'departure', left, now) ?? delayS;
      arrived = false;
    }
    // A train can miss calls. But it reaches a later call at the same station only by way of another station, or on
    // that call's own track, and not while it is still on its way to its first call.
    const reached = run.calls.findIndex(
      (each, index) =>
        index >= call &&
        this.stoppingPlaces.serves(each, track) &&
        ((each.track === track.id && (call > 0 || run.plan.enters !== undefined)) ||
          run.calls
            .slice(Math.max(0, call - 1), index)
            .every((other) => other.station !== each.station || index === call)),
    );
    if (reached >= 0) {
      [call, arrived] = [this.lastServed(track, run, reached), true];
      const first = run.calls[reached]?.stops ? reached : call;
      delayS = this.recordCall(train, run, first, 'arrival', track, now) ?? delayS;
    } else if (current === run.calls[call] && current?.stops === false) {
      // The train passed through the station on a track that is not a stopping place.
      if (train.station === current.station && track.station !== current.station) call++;
    }
    return { run: { ...train.run, call, arrived }, delayS };
  }

  /** How long the train's next arrival or departure is overdue. The train is at least this late. */
  overdueS(train: Train, now: Instant): number | undefined {
    const { call = 0, arrived } = train.run ?? {};
    const { arriveMs, departMs } = this.schedule.runOf(train)?.calls[call] ?? {};
    const dueMs = arrived ? departMs && departMs + DEPARTURE_DETECTION_MS : arriveMs;
    return dueMs === undefined || now.wallMs < dueMs ? undefined : Math.round((now.wallMs - dueMs) / 1000);
  }

  /** Whether the train has reached or passed its last call. */
  isAtEnd(train: Train): boolean {
    const { call = -1, arrived = false } = train.run ?? {};
    return call + Number(arrived) >= (this.schedule.runOf(train)?.calls.length ?? Infinity);
  }

  /** Whether the train is at its end and forms no other, so that it may be taken off the line. */
  hasFinished(train: Train): boolean {
    return this.isAtEnd(train) && this.schedule.runOf(train)?.plan.next === undefined;
  }

  destinationOf({ plan, calls }: TrainRun): string | null {
    const last = calls.at(-1);
    return (
      plan.destination ?? last?.place ?? this.railway.topology.station(last?.station ?? '')?.name ?? null
    );
  }

  /** The last call that this track serves. It skips the station's passing points, and counts stops in a row as one. */
  private lastServed(track: ElementRef, { calls }: TrainRun, first: number): number {
    const stopsHere = (call: RunCall | undefined): boolean =>
      call?.stops === true && this.stoppingPlaces.serves(call, track);
    let last = first;
    while (calls[last]?.stops === false && calls[last]?.station === track.station) last++;
    if (!stopsHere(calls[last])) return first;
    while (stopsHere(calls[last + 1])) last++;
    return last;
  }

  /** The calls at the nearest track ahead that has any. */
  private firstAhead(calls: RunCall[], from: TrackStep): RunCall[] {
    const { topology } = this.railway;
    const steps = new Map([[stepKey(from), from]]);
    for (const step of steps.values()) {
      const found = calls.filter((call) => this.stoppingPlaces.serves(call, topology.track(step)));
      if (found.length > 0 || steps.size > MAX_STEPS_TO_A_CALL) return found;
      for (const way of topology.nextSteps(step)) steps.set(stepKey(way.step), way.step);
    }
    return [];
  }

  private recordCall(
    { number }: Train,
    run: TrainRun,
    call: number,
    event: 'arrival' | 'departure',
    track: ElementRef,
    now: Instant,
  ): number | null {
    const { arriveMs, departMs } = run.calls[call] ?? {};
    const plannedMs = event === 'arrival' ? arriveMs : departMs;
    const delayS = plannedMs === undefined ? null : Math.round((now.wallMs - plannedMs) / 1000);
    const counts = delayS !== null && (event === 'arrival' || arriveMs === undefined);
    const { kind = 'track', name = '' } = this.railway.topology.element(track) ?? {};
    this.log.add(
      { type: 'call', ...track, kind, element: name, event, number, date: run.date, call, delayS, counts },
      now.wallMs,
    );
    return delayS;
  }
}

import type { Instant, Train } from '@gwanje/contract';
import { type ElementRef, type Step, stepKey, StoppingPlaces } from '@gwanje/territory';
import type { FactLog } from '../fact-log';
import type { Plant } from '../plant';
import type { Position } from '../trains/position';
import type { Run, RunCall } from './run';
import type { Schedule } from './schedule';

type Standing = Pick<Train, 'run' | 'delayS'>;

/** A train is seen to leave only once it has reached the next track, so it is not late until this has passed. */
const STARTING_MS = 30_000;
const MOST_STEPS_TO_A_CALL = 2000;

/** Follows trains through their runs, and records their arrivals and departures. */
export class Progress {
  readonly places: StoppingPlaces;

  constructor(
    private readonly plant: Plant,
    private readonly log: FactLog,
    private readonly schedule: Schedule,
  ) {
    this.places = new StoppingPlaces(plant.topology, plant.territory.timetable);
  }

  /** Where in its run a train is that has just been given it. */
  startOf(run: Run | undefined, { track, step }: Position, now: Instant, formed?: 'atItsStart'): Standing {
    if (!run) return { run: null, delayS: null };
    const { calls, plan, date } = run;
    const offMs = ({ arriveMs, departMs }: RunCall): number =>
      Math.abs((arriveMs ?? departMs ?? run.startMs) - now.wallMs);
    const under = calls.filter((each) => this.places.fits(each, track));
    const ahead = under.length > 0 || !step || formed ? under : this.firstAhead(calls, step);
    const [here] = (ahead.length > 0 ? ahead : calls.filter(({ station }) => station === track.station)).sort(
      (a, b) => offMs(a) - offMs(b),
    );
    const due = calls.findIndex(({ arriveMs, departMs }) => (departMs ?? arriveMs ?? 0) >= now.wallMs);
    const entering = plan.enters?.track.station === track.station && plan.enters.track.id === track.id;
    const call = entering || formed ? 0 : here ? calls.indexOf(here) : due < 0 ? calls.length - 1 : due;
    const at = calls[call];
    const arrived = at !== undefined && this.places.fits(at, track);
    return {
      run: {
        ...{ date, call: arrived ? this.lastServed(track, run, call) : Math.max(0, call), arrived },
        class: plan.class ?? null,
        destination: this.destinationOf(run),
      },
      delayS: entering ? Math.round((now.wallMs - run.startMs) / 1000) : 0,
    };
  }

  /** A train's head has come onto a track. */
  advance(train: Train, track: ElementRef, now: Instant): Standing {
    const run = this.schedule.runOf(train);
    if (!run || !train.run) return train;
    let { delayS } = train;
    let { call, arrived } = train.run;
    const current = run.calls[call];
    if (arrived && current) {
      const next = run.calls[call + 1];
      const atNext = next?.track === track.id && next.station === track.station && current.track !== track.id;
      const stays = this.places.fits(current, track) && this.lastServed(track, run, call) === call;
      if (stays && !atNext) return train;
      delayS =
        this.record(train, run, call++, 'departure', { station: train.station, id: train.trackId }, now) ??
        delayS;
      arrived = false;
    }
    // Calls can be missed, but a later one at the same station is reached only by way of another station, or on its
    // very track. A train that is still on its way to its first call may cross that too.
    const reached = run.calls.findIndex(
      (each, index) =>
        index >= call &&
        this.places.fits(each, track) &&
        ((each.track === track.id && (call > 0 || run.plan.enters !== undefined)) ||
          run.calls
            .slice(Math.max(0, call - 1), index)
            .every((other) => other.station !== each.station || index === call)),
    );
    if (reached >= 0) {
      [call, arrived] = [this.lastServed(track, run, reached), true];
      const first = run.calls[reached]?.stops ? reached : call;
      delayS = this.record(train, run, first, 'arrival', track, now) ?? delayS;
    } else if (current === run.calls[call] && current?.stops === false) {
      // It has passed through the station on a line that is no stopping place.
      if (train.station === current.station && track.station !== current.station) call++;
    }
    return { run: { ...train.run, call, arrived }, delayS };
  }

  /** At least this late, since the next thing that it should do has not happened. */
  overdueS(train: Train, now: Instant): number | undefined {
    const { call = 0, arrived } = train.run ?? {};
    const { arriveMs, departMs } = this.schedule.runOf(train)?.calls[call] ?? {};
    const dueMs = arrived ? departMs && departMs + STARTING_MS : arriveMs;
    return dueMs === undefined || now.wallMs < dueMs ? undefined : Math.round((now.wallMs - dueMs) / 1000);
  }

  /** It has reached its last call, or gone beyond. */
  isAtEnd(train: Train): boolean {
    const { call = -1, arrived = false } = train.run ?? {};
    return call + Number(arrived) >= (this.schedule.runOf(train)?.calls.length ?? Infinity);
  }

  /** Nothing more is planned for it, so that it may be taken off the line. */
  hasFinished(train: Train): boolean {
    return this.isAtEnd(train) && this.schedule.runOf(train)?.plan.next === undefined;
  }

  destinationOf({ plan, calls }: Run): string | null {
    const last = calls.at(-1);
    return plan.destination ?? last?.place ?? this.plant.topology.station(last?.station ?? '')?.name ?? null;
  }

  /** On a track that serves a stop, the station's passing points before it are behind, and stops in a row are one. */
  private lastServed(track: ElementRef, { calls }: Run, first: number): number {
    const stopsHere = (call: RunCall | undefined): boolean =>
      call?.stops === true && this.places.fits(call, track);
    let last = first;
    while (calls[last]?.stops === false && calls[last]?.station === track.station) last++;
    if (!stopsHere(calls[last])) return first;
    while (stopsHere(calls[last + 1])) last++;
    return last;
  }

  /** The calls at the nearest track ahead that has any. */
  private firstAhead(calls: RunCall[], from: Step): RunCall[] {
    const { topology } = this.plant;
    const steps = new Map([[stepKey(from), from]]);
    for (const step of steps.values()) {
      const found = calls.filter((call) => this.places.fits(call, topology.track(step)));
      if (found.length > 0 || steps.size > MOST_STEPS_TO_A_CALL) return found;
      for (const way of topology.waysOn(step)) steps.set(stepKey(way.step), way.step);
    }
    return [];
  }

  private record(
    { number }: Train,
    run: Run,
    call: number,
    event: 'arrival' | 'departure',
    track: ElementRef,
    now: Instant,
  ): number | null {
    const { arriveMs, departMs } = run.calls[call] ?? {};
    const plannedMs = event === 'arrival' ? arriveMs : departMs;
    const delayS = plannedMs === undefined ? null : Math.round((now.wallMs - plannedMs) / 1000);
    const counts = delayS !== null && (event === 'arrival' || arriveMs === undefined);
    const { kind = 'track', name = '' } = this.plant.topology.element(track) ?? {};
    this.log.add(
      { type: 'call', ...track, kind, element: name, event, number, date: run.date, call, delayS, counts },
      now.wallMs,
    );
    return delayS;
  }
}

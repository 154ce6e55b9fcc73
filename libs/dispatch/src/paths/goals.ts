import { isTrack, refKey, type StoppingPlaces, type Topology } from '@gwanje/territory';
import type { Run, RunCall, Schedule } from '@gwanje/control';
import type { Move, Place } from './moves';
import type { Gate, Stretch } from './stretch';

/** A train's way is planned through this many runs, so that it is never sent where it cannot get out. */
const RUNS_AHEAD = 3;
const MOST_GOALS = 20_000;

/** What departing from the plan costs, as metres of running. Each is far above the one before. */
export const COSTS = {
  reversedSwitch: 500,
  otherLine: 10_000,
  otherPlatform: 30_000,
  missedPass: 100_000,
  /** Ways that differ by less are both fit to take. */
  tolerated: 500_000,
  otherDirection: 600_000,
  missedStop: 1e6,
  shunt: 3e6,
  missedEnd: 1e8,
};

/** One call that a train has yet to make. */
export interface Duty {
  run: Run;
  index: number;
  call: RunCall;
  /** The train becomes another here. */
  forms: boolean;
}

/** A call and all that follow it, without their times. Trains that go the same way share these. */
export interface Goal {
  id: number;
  station: string;
  /** Keys of the tracks that will do. */
  tracks: ReadonlySet<string>;
  planned?: string;
  stops: boolean;
  then: 'on' | 'turn' | 'end';
  missed: number;
  /** Absent for the last of all, which is to leave the territory. */
  rest?: Goal;
  /** How many calls are left, this one among them. */
  left: number;
  costs?: Map<Gate, number>;
  places: Map<Gate, Place>;
  moves: WeakMap<Stretch, Move[]>;
}

type Wish = Pick<Goal, 'station' | 'tracks' | 'planned' | 'stops' | 'then' | 'missed'>;

export function dutiesOf(schedule: Schedule, first: Run, from: number): Duty[] {
  const duties: Duty[] = [];
  let run: Run | undefined = first;
  for (let count = 0; run && count < RUNS_AHEAD; count++) {
    const next = schedule.after(run);
    const formed = next?.cancelled ? undefined : next;
    for (const [index, call] of run.calls.entries()) {
      if (count > 0 || index >= from)
        duties.push({ run, index, call, forms: formed !== undefined && index === run.calls.length - 1 });
    }
    run = formed;
  }
  return duties;
}

export class Goals {
  readonly out: Goal;
  private readonly known = new Map<string, Goal>();
  private count = 0;

  constructor(
    private readonly topology: Topology,
    private readonly stoppingPlaces: StoppingPlaces,
  ) {
    const wish = { station: '', tracks: new Set<string>(), stops: false, then: 'on', missed: 0 } as const;
    this.out = { ...wish, id: 0, left: 0, places: new Map(), moves: new WeakMap() };
  }

  of(duties: readonly Duty[]): Goal {
    if (this.known.size > MOST_GOALS) this.known.clear();
    return duties.reduceRight((rest, duty) => this.before(rest, duty), this.out);
  }

  /** To change ends on a track first. It is no call, and so does not count among those left. */
  turningOn(station: string, key: string, rest: Goal): Goal {
    const wish = { station, planned: key, stops: true, then: 'turn', missed: 0 } as const;
    return this.share(`turn ${key}`, rest, rest.left, () => ({ ...wish, tracks: new Set([key]) }));
  }

  private before(rest: Goal, { run, index, call, forms }: Duty): Goal {
    const { station, track, place } = call;
    const { reverses, destination } = run.plan;
    const last = index === run.calls.length - 1;
    const runsOn = !call.stops || (!reverses && (call.departMs !== undefined || destination !== undefined));
    const ends = last && (forms ? rest === this.out : !runsOn);
    const then = ends ? 'end' : forms && reverses ? 'turn' : 'on';
    const stops = call.stops || then === 'turn';
    const missed = last ? COSTS.missedEnd : stops ? COSTS.missedStop : COSTS.missedPass;
    return this.share([station, track, place, stops, then, missed].join(), rest, rest.left + 1, () => {
      const anywhere = !stops && track === undefined;
      const ids = anywhere
        ? (this.topology.station(station)?.elements ?? []).filter(isTrack).map(({ id }) => id)
        : [...this.stoppingPlaces.serving(call)];
      const planned = track === undefined ? undefined : refKey({ station, id: track });
      return {
        station,
        stops,
        then,
        missed,
        planned,
        tracks: new Set(ids.map((id) => refKey({ station, id }))),
      };
    });
  }

  private share(name: string, rest: Goal, left: number, wish: () => Wish): Goal {
    const key = `${name} ${rest.id}`;
    const goal = this.known.get(key) ?? {
      id: ++this.count,
      ...wish(),
      rest,
      left,
      places: new Map<Gate, Place>(),
      moves: new WeakMap<Stretch, Move[]>(),
    };
    this.known.set(key, goal);
    return goal;
  }
}

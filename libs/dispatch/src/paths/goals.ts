import { isTrack, refKey, type StoppingPlaces, type Topology } from '@gwanje/territory';
import type { TrainRun, RunCall, Schedule } from '@gwanje/control';
import type { SectionMove, DecisionPoint } from './moves';
import type { SignalNode, SignalSection } from './signal-section';

/** A train's path is planned through this many runs, so that it is never sent where it cannot get out. */
const RUNS_AHEAD = 3;
const MAX_GOALS = 20_000;

/** The cost of each departure from the plan, in metres of running. Each is far above the one before. */
export const COSTS = {
  reversedSwitch: 500,
  otherLine: 10_000,
  otherPlatform: 30_000,
  missedPass: 100_000,
  /** A path that costs less than this above the best is acceptable too. */
  tolerated: 500_000,
  otherDirection: 600_000,
  missedStop: 1e6,
  shunt: 3e6,
  missedEnd: 1e8,
};

/** One call that a train has yet to make. */
export interface PendingCall {
  run: TrainRun;
  index: number;
  call: RunCall;
  /** The train takes its next run's number here. */
  forms: boolean;
}

/** A call and all that follow it, without their times. Trains with the same calls share the same goals. */
export interface Goal {
  id: number;
  station: string;
  /** The keys of the tracks on which the call can be made. */
  tracks: ReadonlySet<string>;
  planned?: string;
  stops: boolean;
  then: 'on' | 'turn' | 'end';
  missCost: number;
  /** Absent for the final goal, which is to leave the territory. */
  rest?: Goal;
  /** How many calls are left, this one among them. */
  callsLeft: number;
  costs?: Map<SignalNode, number>;
  decisionPoints: Map<SignalNode, DecisionPoint>;
  moves: WeakMap<SignalSection, SectionMove[]>;
}

type GoalSpec = Pick<Goal, 'station' | 'tracks' | 'planned' | 'stops' | 'then' | 'missCost'>;

export function pendingCallsOf(schedule: Schedule, first: TrainRun, from: number): PendingCall[] {
  const pendingCalls: PendingCall[] = [];
  let run: TrainRun | undefined = first;
  for (let count = 0; run && count < RUNS_AHEAD; count++) {
    const next = schedule.nextRun(run);
    const formed = next?.cancelled ? undefined : next;
    for (const [index, call] of run.calls.entries()) {
      const forms = formed !== undefined && index === run.calls.length - 1;
      if (count > 0 || index >= from) pendingCalls.push({ run, index, call, forms });
    }
    run = formed;
  }
  return pendingCalls;
}

export class GoalCache {
  readonly leaveTerritory: Goal;
  private readonly goals = new Map<string, Goal>();
  private count = 0;

  constructor(
    private readonly topology: Topology,
    private readonly stoppingPlaces: StoppingPlaces,
  ) {
    const spec = { station: '', tracks: new Set<string>(), stops: false, then: 'on', missCost: 0 } as const;
    this.leaveTerritory = { ...spec, id: 0, callsLeft: 0, decisionPoints: new Map(), moves: new WeakMap() };
  }

  of(pendingCalls: readonly PendingCall[]): Goal {
    if (this.goals.size > MAX_GOALS) this.goals.clear();
    return pendingCalls.reduceRight((rest, call) => this.prepend(rest, call), this.leaveTerritory);
  }

  /** Adds a reversal on a track before the other goals. It is not a call, so `callsLeft` stays the same. */
  reversalOn(station: string, key: string, rest: Goal): Goal {
    const spec = { station, planned: key, stops: true, then: 'turn', missCost: 0 } as const;
    return this.getOrCreate(`turn ${key}`, rest, rest.callsLeft, () => ({ ...spec, tracks: new Set([key]) }));
  }

  private prepend(rest: Goal, { run, index, call, forms }: PendingCall): Goal {
    const { station, track, place } = call;
    const { reverses, destination } = run.plan;
    const last = index === run.calls.length - 1;
    const runsOn = !call.stops || (!reverses && (call.departMs !== undefined || destination !== undefined));
    const ends = last && (forms ? rest === this.leaveTerritory : !runsOn);
    const then = ends ? 'end' : forms && reverses ? 'turn' : 'on';
    const stops = call.stops || then === 'turn';
    const missCost = last ? COSTS.missedEnd : stops ? COSTS.missedStop : COSTS.missedPass;
    const name = [station, track, place, stops, then, missCost].join();
    return this.getOrCreate(name, rest, rest.callsLeft + 1, () => {
      const anywhere = !stops && track === undefined;
      const ids = anywhere
        ? (this.topology.station(station)?.elements ?? []).filter(isTrack).map(({ id }) => id)
        : [...this.stoppingPlaces.forCall(call)];
      const planned = track === undefined ? undefined : refKey({ station, id: track });
      const tracks = new Set(ids.map((id) => refKey({ station, id })));
      return { station, stops, then, missCost, planned, tracks };
    });
  }

  private getOrCreate(name: string, rest: Goal, left: number, spec: () => GoalSpec): Goal {
    const key = `${name} ${rest.id}`;
    const goal = this.goals.get(key) ?? {
      id: ++this.count,
      ...spec(),
      rest,
      callsLeft: left,
      decisionPoints: new Map<SignalNode, DecisionPoint>(),
      moves: new WeakMap<SignalSection, SectionMove[]>(),
    };
    this.goals.set(key, goal);
    return goal;
  }
}

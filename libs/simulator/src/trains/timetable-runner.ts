import { addDays, refKey, type Timetable } from '@gwanje/territory';
import type { SimulationWorld } from '../simulation-world';
import { APPEARS_BEFORE_MS, findStartPosition } from './start-position';
import type { SimulatedCall, SimulatedTrainEvent, SimulatedTrainPlan } from './journey';
import { findStartLeg } from './placement';
import type { SimulatedTrain } from './train';
import { type TrainWorking, WorkingCalendar } from './working-calendar';

const UPDATE_INTERVAL_MS = 2000;
const HOUR_MS = 3_600_000;
const MAX_WARM_UP_MS = 2 * HOUR_MS;
/** A train is given the calls of only this many workings at a time, as a whole day is too much to plan for. */
const WORKINGS_AHEAD = 2;
/** The deadlock search can give a false alarm, so it may keep a train out only this long. */
const MAX_WAIT_OUTSIDE_MS = HOUR_MS / 2;
/** A train with no calls left and no route out is removed after this long. */
const STABLED_AFTER_MS = 300_000;

/** The minimum time between one train leaving by a track and another entering by it. */
const ENTRY_HEADWAY_MS = 10_000;

export interface TimetableRunnerOptions {
  /** The wall time at which the simulation goes live. Trains due before then are run in a warm-up. */
  fromMs: number;
  /** Simulated time per unit of wall time. The timetable follows the wall clock. */
  speed?: number;
  /** A working's delay: before it appears or, given a call's index, at that call. */
  delayMs?(working: TrainWorking, call?: number): number;
}

interface ExpectedWorking {
  working: TrainWorking;
  dueMs: number;
}

type QueuedTrain = ExpectedWorking & { plan: SimulatedTrainPlan; duty: TrainWorking[] };

/** Adds a timetable's trains to the simulation, and gives each its calls. */
export class TimetableRunner {
  /** The simulated time at `fromMs`. */
  readonly readyMs: number;
  /** Called at each arrival, departure and pass at a timetable call. */
  onCall?: (working: TrainWorking, index: number, event: SimulatedTrainEvent) => void;
  /** The workings of each train, the current one first. */
  readonly duties = new Map<SimulatedTrain, TrainWorking[]>();
  private readonly workings: WorkingCalendar;
  private readonly origins = new WeakMap<SimulatedCall, { working: TrainWorking; index: number }>();
  /** Sorted earliest first. */
  private expected: ExpectedWorking[] = [];
  /** Trains waiting to enter, by entry track. They keep their order, as they would on the line outside. */
  private readonly queues = new Map<string, QueuedTrain[]>();
  private readonly freeMs = new Map<string, number>();
  private readonly beginsMs: number;
  private nextDate: string;

  constructor(
    private readonly world: SimulationWorld,
    private readonly timetable: Timetable,
    private readonly options: TimetableRunnerOptions,
  ) {
    const { fromMs } = options;
    this.workings = new WorkingCalendar(world.territory, timetable);
    const today = new Date(fromMs).toISOString().slice(0, 10);
    const all = [-2, -1, 0, 1].flatMap((days) => this.workings.on(addDays(today, days)));
    const underWay = all.filter(({ startMs, endMs }) => startMs < fromMs && endMs >= fromMs);
    const earliestMs = underWay.reduce((earliest, { startMs }) => Math.min(earliest, startMs), fromMs);
    this.beginsMs = Math.max(earliestMs, fromMs - MAX_WARM_UP_MS);
    this.readyMs = world.clock.nowMs + fromMs - this.beginsMs + (underWay.length > 0 ? APPEARS_BEFORE_MS : 0);
    this.nextDate = addDays(today, 2);
    for (const working of all) {
      const next = this.workings.after(working);
      if (this.isMissed(working)) {
        if (next && !this.isMissed(next)) this.expect(next);
      } else if (!working.formed) this.expect(working);
    }
    world.trainListeners.add((event, train) => this.handleTrainEvent(event, train));
    this.update();
  }

  /** The workings that are due, but whose trains cannot enter yet. */
  get waitingOutside(): TrainWorking[] {
    const workings = [...this.queues.values()].flat().map(({ working }) => working);
    return workings.filter(({ startMs }) => this.simulatedMs(startMs) <= this.world.clock.nowMs);
  }

  /** Whether any train of the next day or so has yet to appear. */
  get expectsMore(): boolean {
    return this.queues.size > 0 || this.expected.length > 0;
  }

  simulatedMs(wallMs: number): number {
    const { fromMs, speed = 1 } = this.options;
    return this.readyMs + (wallMs - fromMs) * (wallMs > fromMs ? speed : 1);
  }

  /** Whether the working had already set off before the simulation began. */
  private isMissed({ plan: { calls }, startMs, wallMsOf }: TrainWorking): boolean {
    const firstS = calls[0]?.departS;
    return startMs < this.beginsMs && (firstS === undefined || wallMsOf(firstS) < this.beginsMs);
  }

  private expect(working: TrainWorking): void {
    if (working.assigned) return;
    const earlyMs = working.plan.enters ? 0 : APPEARS_BEFORE_MS;
    const dueMs = this.simulatedMs(working.startMs - earlyMs) + (this.options.delayMs?.(working) ?? 0);
    working.assigned = true;
    // Sorted by timetable, not by delayed time, because a late train holds up those behind it.
    const index = this.expected.findLastIndex((other) => other.working.startMs <= working.startMs) + 1;
    this.expected.splice(index, 0, { working, dueMs });
  }

  private update(): void {
    const { clock } = this.world;
    // Loads the next day 24 hours before its UTC midnight, which is early enough for every time zone.
    if (this.simulatedMs(Date.parse(this.nextDate) - 24 * HOUR_MS) <= clock.nowMs) {
      for (const working of this.workings.on(this.nextDate)) if (!working.formed) this.expect(working);
      this.nextDate = addDays(this.nextDate, 1);
    }
    for (let [first] = this.expected; first && this.isNear(first); [first] = this.expected) {
      this.expected.shift();
      this.queue(first);
    }
    for (const [key, queue] of this.queues) {
      const [first] = queue;
      if (!first || Math.max(first.dueMs, this.freeMs.get(key) ?? 0) > clock.nowMs) continue;
      const mayWait = clock.nowMs < first.dueMs + MAX_WAIT_OUTSIDE_MS;
      const onlyIfRoom = mayWait || [...this.world.trains].some(({ speedMps }) => speedMps > 0);
      const added = this.world.addTrain(first.plan, { onlyIfRoom });
      if ('refusal' in added) continue;
      this.duties.set(added.train, first.duty);
      added.train.passCall();
      queue.shift();
      if (queue.length === 0) this.queues.delete(key);
    }
    for (const train of this.duties.keys()) {
      const { calls, waiting, dwell } = train;
      if (calls.length === 0 && !dwell && clock.nowMs - (waiting?.sinceMs ?? Infinity) >= STABLED_AFTER_MS)
        train.remove();
    }
    clock.after(UPDATE_INTERVAL_MS, () => this.update());
  }

  private isNear({ working }: ExpectedWorking): boolean {
    return this.simulatedMs(working.startMs - APPEARS_BEFORE_MS) <= this.world.clock.nowMs;
  }

  private queue(expected: ExpectedWorking): void {
    const { number, class: name } = expected.working.plan;
    const duty = [expected.working];
    const calls = [...this.callsOf(expected.working), ...this.extendDuty(duty)];
    const start = findStartPosition(this.world, expected.working.plan, calls);
    if (!start || !findStartLeg(this.world, start)) return this.reassignRemaining(duty);
    const { lengthM, speedKmh, accelerationMps2, brakingMps2 } =
      this.timetable.classes.find((each) => each.name === name) ?? {};
    const plan = { number, ...start, lengthM, speedKmh, accelerationMps2, brakingMps2, calls };
    const key = refKey(start.at);
    this.queues.set(key, [...(this.queues.get(key) ?? []), { ...expected, plan, duty }]);
  }

  /** Adds the following workings to a train's duty, and returns their calls. */
  private extendDuty(duty: TrainWorking[]): SimulatedCall[] {
    const calls: SimulatedCall[] = [];
    for (let last = duty.at(-1); last && duty.length < WORKINGS_AHEAD;) {
      last = this.workings.after(last);
      if (!last || last.assigned) break;
      duty.push(Object.assign(last, { assigned: true }));
      calls.push(...this.callsOf(last));
    }
    return calls;
  }

  /** When a train is removed, schedules a new train for the working that it would have formed. */
  private reassignRemaining([present, formed]: TrainWorking[]): void {
    const next = formed ?? (present && this.workings.after(present));
    if (formed) formed.assigned = undefined;
    if (next) this.expect(next);
  }

  private handleTrainEvent(event: SimulatedTrainEvent, train: SimulatedTrain): void {
    const duty = this.duties.get(train);
    const origin = event.call && this.origins.get(event.call);
    if (event.type === 'left' && event.track)
      this.freeMs.set(refKey(event.track), event.atMs + ENTRY_HEADWAY_MS);
    if (origin) this.onCall?.(origin.working, origin.index, event);
    if (duty && event.type === 'renumbered') {
      duty.shift();
      train.calls.push(...this.extendDuty(duty));
    } else if (duty && event.type === 'left') {
      this.duties.delete(train);
      this.reassignRemaining(duty);
    }
  }

  private callsOf(working: TrainWorking): SimulatedCall[] {
    const { calls, reverses, destination } = working.plan;
    const next = this.workings.after(working);
    return calls.map((planned, index): SimulatedCall => {
      const { station, track, stops, departS } = planned;
      const last = index === calls.length - 1;
      const runsOn = !stops || (!reverses && (departS !== undefined || destination !== undefined));
      const then = !last ? undefined : next ? (reverses ? 'turn' : undefined) : runsOn ? undefined : 'end';
      const passes = !stops && then === undefined;
      const anywhere = passes && track === undefined;
      const call: SimulatedCall = {
        station,
        track,
        passes,
        then,
        last,
        via: last,
        number: last ? next?.plan.number : undefined,
        tracks: anywhere
          ? new Set(this.world.station(station).tracks.keys())
          : this.workings.places.forCall(planned),
        departMs: departS === undefined ? 0 : this.simulatedMs(working.wallMsOf(departS)),
        lateMs: this.options.delayMs?.(working, index),
      };
      this.origins.set(call, { working, index });
      return call;
    });
  }
}

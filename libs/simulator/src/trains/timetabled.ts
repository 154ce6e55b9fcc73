import { addDays, refKey, type Timetable } from '@gwanje/territory';
import type { World } from '../world';
import { APPEARS_BEFORE_MS, startOf } from './appearance';
import type { Call, TrainEvent, TrainPlan } from './journey';
import { legFor } from './placing';
import type { Train } from './train';
import { type Working, Workings } from './workings';

const ROUND_MS = 2000;
const HOUR_MS = 3_600_000;
const LONGEST_WARM_UP_MS = 2 * HOUR_MS;
/** A train is given its calls this many workings ahead, as a day of them is too far to plan for. */
const WORKINGS_AHEAD = 2;
/** The stationmasters' search for room can fail where there is some, so it does not keep a train out for ever. */
const LONGEST_KEPT_OUT_MS = HOUR_MS / 2;
/** A train with nothing left to do that is given no way out is taken off after this long. */
const STABLED_AFTER_MS = 300_000;

/** A train comes in no sooner than this after another has left by the same track. */
const AFTER_ANOTHER_MS = 10_000;

export interface TimetableOptions {
  /** The wall time at which it is first watched. The trains due on the line by then are run up to it. */
  fromMs: number;
  /** Simulated time runs this much faster than the wall clock, which the timetable keeps to. */
  speed?: number;
  /** How long a train is held up: before it appears or, given a call's index, there. */
  delayMs?(working: Working, call?: number): number;
}

interface Expected {
  working: Working;
  dueMs: number;
}

/** Brings a timetable's trains onto the line, and gives each its calls. */
export class Timetabled {
  /** The simulated time at `fromMs`. */
  readonly readyMs: number;
  /** Told of each arrival, departure and passing at a call of the timetable. */
  onCall?: (working: Working, index: number, event: TrainEvent) => void;
  /** The workings of each train, the present one first. */
  readonly duties = new Map<Train, Working[]>();
  private readonly workings: Workings;
  private readonly origins = new WeakMap<Call, { working: Working; index: number }>();
  /** The earliest first. */
  private expected: Expected[] = [];
  /** By the track that they appear on. They keep their order, as they would on the line outside. */
  private readonly queues = new Map<string, (Expected & { plan: TrainPlan; duty: Working[] })[]>();
  private readonly freeMs = new Map<string, number>();
  private readonly beginsMs: number;
  private nextDate: string;

  constructor(
    private readonly world: World,
    private readonly timetable: Timetable,
    private readonly options: TimetableOptions,
  ) {
    const { fromMs } = options;
    this.workings = new Workings(world.territory, timetable);
    const today = new Date(fromMs).toISOString().slice(0, 10);
    const all = [-2, -1, 0, 1].flatMap((days) => this.workings.on(addDays(today, days)));
    const underWay = all.filter(({ startMs, endMs }) => startMs < fromMs && endMs >= fromMs);
    const earliestMs = underWay.reduce((least, { startMs }) => Math.min(least, startMs), fromMs);
    this.beginsMs = Math.max(earliestMs, fromMs - LONGEST_WARM_UP_MS);
    this.readyMs = world.clock.nowMs + fromMs - this.beginsMs + (underWay.length > 0 ? APPEARS_BEFORE_MS : 0);
    this.nextDate = addDays(today, 2);
    for (const working of all) {
      const next = this.workings.after(working);
      if (this.isMissed(working)) {
        if (next && !this.isMissed(next)) this.expect(next);
      } else if (!working.formed) this.expect(working);
    }
    world.trainListeners.add((event, train) => this.follow(event, train));
    this.round();
  }

  /** The workings whose trains are due, but have found no room yet. */
  get waitingOutside(): Working[] {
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

  /** It was on its way before the simulation began. One that only stood waiting to begin is not. */
  private isMissed({ plan: { calls }, startMs, wallMsOf }: Working): boolean {
    const firstS = calls[0]?.departS;
    return startMs < this.beginsMs && (firstS === undefined || wallMsOf(firstS) < this.beginsMs);
  }

  private expect(working: Working): void {
    if (working.assigned) return;
    const earlyMs = working.plan.enters ? 0 : APPEARS_BEFORE_MS;
    const dueMs = this.simulatedMs(working.startMs - earlyMs) + (this.options.delayMs?.(working) ?? 0);
    working.assigned = true;
    // A train that is late outside holds up those behind it, so its place is by the timetable.
    const place = this.expected.findLastIndex((other) => other.working.startMs <= working.startMs) + 1;
    this.expected.splice(place, 0, { working, dueMs });
  }

  private round(): void {
    const { clock } = this.world;
    // No zone's day begins a whole day before Greenwich's.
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
      const onlyIfRoom = clock.nowMs < first.dueMs + LONGEST_KEPT_OUT_MS || this.isAnyMoving();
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
    clock.after(ROUND_MS, () => this.round());
  }

  private isNear({ working }: Expected): boolean {
    return this.simulatedMs(working.startMs - APPEARS_BEFORE_MS) <= this.world.clock.nowMs;
  }

  private isAnyMoving(): boolean {
    return [...this.world.trains].some(({ speedMps }) => speedMps > 0);
  }

  private queue(expected: Expected): void {
    const { number, class: name } = expected.working.plan;
    const duty = [expected.working];
    const calls = [...this.callsOf(expected.working), ...this.extend(duty)];
    const start = startOf(this.world, expected.working.plan, calls);
    if (!start || !legFor(this.world, start)) return this.abandon(duty);
    const { lengthM, speedKmh, accelerationMps2, brakingMps2 } =
      this.timetable.classes.find((each) => each.name === name) ?? {};
    const plan = { number, ...start, lengthM, speedKmh, accelerationMps2, brakingMps2, calls };
    const key = refKey(start.at);
    this.queues.set(key, [...(this.queues.get(key) ?? []), { ...expected, plan, duty }]);
  }

  /** Adds the workings that follow, and gives their calls. */
  private extend(duty: Working[]): Call[] {
    const calls: Call[] = [];
    for (let last = duty.at(-1); last && duty.length < WORKINGS_AHEAD;) {
      last = this.workings.after(last);
      if (!last || last.assigned) break;
      duty.push(Object.assign(last, { assigned: true }));
      calls.push(...this.callsOf(last));
    }
    return calls;
  }

  /** Another train is found for what one that has gone was yet to form. */
  private abandon([present, formed]: Working[]): void {
    const next = formed ?? (present && this.workings.after(present));
    if (formed) formed.assigned = undefined;
    if (next) this.expect(next);
  }

  private follow(event: TrainEvent, train: Train): void {
    const duty = this.duties.get(train);
    const origin = event.call && this.origins.get(event.call);
    if (event.type === 'left' && event.track)
      this.freeMs.set(refKey(event.track), event.atMs + AFTER_ANOTHER_MS);
    if (origin) this.onCall?.(origin.working, origin.index, event);
    if (duty && event.type === 'renumbered') {
      duty.shift();
      train.calls.push(...this.extend(duty));
    } else if (duty && event.type === 'left') {
      this.duties.delete(train);
      this.abandon(duty);
    }
  }

  private callsOf(working: Working): Call[] {
    const { calls, reverses, destination } = working.plan;
    const next = this.workings.after(working);
    return calls.map((planned, index): Call => {
      const { station, track, stops, departS } = planned;
      const last = index === calls.length - 1;
      const runsOn = !stops || (!reverses && (departS !== undefined || destination !== undefined));
      const then = !last ? undefined : next ? (reverses ? 'turn' : undefined) : runsOn ? undefined : 'end';
      const passes = !stops && then === undefined;
      const anywhere = passes && track === undefined;
      const call: Call = {
        ...{ station, track, passes, then, last, via: last, number: last ? next?.plan.number : undefined },
        tracks: anywhere
          ? new Set(this.world.station(station).tracks.keys())
          : this.workings.places.serving(planned),
        departMs: departS === undefined ? 0 : this.simulatedMs(working.wallMsOf(departS)),
        lateMs: this.options.delayMs?.(working, index),
      };
      this.origins.set(call, { working, index });
      return call;
    });
  }
}

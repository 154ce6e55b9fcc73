import type { Entries, EntryType } from '@gwanje/contract';
import { Listeners } from '../../source/listeners';
import { Readings } from '../../source/readings';
import type { Reading, Source } from '../../source/source';
import type { Archive, Stations } from './archive';
import { isEvent, Tape } from './tape';

const TICK_MS = 50;
/** Of playing time, whatever the speed. */
const READ_AHEAD_MS = 2000;
const LEAST_BETWEEN_EMPTY_READS_MS = 500;
/** A tab that slept goes on from where it was. */
const LONGEST_TICK_MS = 1000;
/** More would not fit in an address, so all are read instead. */
const MOST_NAMED_STATIONS = 100;
const MOST_WAITING_STEPS = 3;

/** A time or, with `seq`, the moment just after that fact, which happened at that time. */
export interface Moment {
  at: number;
  seq?: number;
}

export interface PlayerState {
  playing: boolean;
  speed: number;
  /** Where a seek is going. Until it lands, the picture and its time are the old ones. */
  seeking?: Moment;
  /** It could go no further this way. */
  stoppedAt?: 'start' | 'present';
  error?: unknown;
}

/** The railway as it was, at a time that can be moved. */
export class Player implements Source {
  private readonly changes = new Listeners();
  readonly subscribe = this.changes.subscribe;
  state: PlayerState = { playing: false, speed: 1 };
  private tape?: Tape;
  /** The time is that of the last fact, as after a step. */
  private onFact = false;
  private readonly nothing = new Readings('notRecorded');
  private readonly watchers = new Set<{ stations: readonly string[] }>();
  /** Seeks and steps are made one after another, and playing waits for them. */
  private queue = Promise.resolve();
  private waiting = 0;
  /** Bounded, so that a key held down does not run on after it is let go. */
  private waitingSteps = 0;
  private timer?: ReturnType<typeof setInterval>;
  private tickedMs = 0;
  private nextReadMs = 0;

  /** `station` is read whatever is watched, so that the first snapshot need not be of a whole country. */
  constructor(
    private readonly archive: Archive,
    private readonly station: string | undefined,
  ) {}

  get territory(): number | undefined {
    return this.tape?.territory;
  }

  get seq(): number {
    return this.tape?.seq ?? 0;
  }

  get moment(): Moment {
    return { at: this.now(), seq: this.onFact ? this.seq : undefined };
  }

  now(): number {
    return Math.floor(this.tape?.at ?? 0);
  }

  reading(station: string): Reading {
    return (this.tape?.readings ?? this.nothing).of(station);
  }

  entries<Type extends EntryType>(type: Type): readonly Entries[Type][] {
    return (this.tape?.readings ?? this.nothing).entries(type);
  }

  watch(stations: readonly string[]): () => void {
    const watcher = { stations };
    this.watchers.add(watcher);
    if (this.lacks(stations)) void this.inTurn(() => (this.lacks(stations) ? this.reload() : undefined));
    return () => void this.watchers.delete(watcher);
  }

  /** Of the seeks made while one is on its way, only the last is read. */
  seek(moment: Moment): Promise<void> {
    this.update({ seeking: moment, stoppedAt: undefined, error: undefined });
    return this.inTurn(async () => {
      if (this.state.seeking !== moment) return;
      await this.load(moment).finally(
        () => this.state.seeking === moment && this.update({ seeking: undefined }),
      );
    });
  }

  /** To the next or previous event of these stations. */
  async step(direction: 1 | -1, stations: Stations): Promise<void> {
    if (this.waitingSteps >= MOST_WAITING_STEPS) return;
    this.waitingSteps++;
    this.pause();
    await this.inTurn(async () => {
      const moved = await (direction === 1 ? this.stepOn(stations) : this.stepBack(stations));
      this.update({ error: undefined, stoppedAt: moved ? undefined : direction === 1 ? 'present' : 'start' });
    });
    this.waitingSteps--;
  }

  play(): void {
    clearInterval(this.timer);
    this.tickedMs = performance.now();
    this.timer = setInterval(() => this.tick(), TICK_MS);
    this.update({ playing: true, stoppedAt: undefined, error: undefined });
  }

  pause(why: Partial<PlayerState> = {}): void {
    clearInterval(this.timer);
    this.update({ playing: false, ...why });
  }

  setSpeed(speed: number): void {
    this.update({ speed });
  }

  private tick(): void {
    const { tape, state } = this;
    const nowMs = performance.now();
    const playedMs = Math.min(LONGEST_TICK_MS, nowMs - this.tickedMs) * state.speed;
    this.tickedMs = nowMs;
    if (!tape || this.waiting > 0) return;
    tape.playTo(tape.at + playedMs);
    this.onFact = false;
    this.changes.tell();
    if (tape.outdated) void this.inTurn(() => this.reload());
    else if (nowMs >= this.nextReadMs && tape.runsLow(tape.at + READ_AHEAD_MS * state.speed))
      void this.readOn(tape);
  }

  private async readOn(tape: Tape): Promise<void> {
    const caughtUp = tape.completeUntil !== null && tape.at >= tape.completeUntil;
    const before = tape.completeUntil ?? 0;
    this.nextReadMs = Infinity;
    let count = 0;
    try {
      count = await tape.readOn();
      // The record has hardly grown since it was played to its end: this is the present.
      const grownMs = (tape.completeUntil ?? Infinity) - before;
      if (tape === this.tape && caughtUp && grownMs < READ_AHEAD_MS) this.pause({ stoppedAt: 'present' });
    } catch (error) {
      this.pause({ error });
    }
    const more = count > 0 && tape.completeUntil === null;
    this.nextReadMs = performance.now() + (more || tape !== this.tape ? 0 : LEAST_BETWEEN_EMPTY_READS_MS);
  }

  private async stepOn(stations: Stations): Promise<boolean> {
    const from = this.moment;
    const fromSeq = this.seq;
    for (let tape = this.tape; tape && !this.state.seeking;) {
      const fact = tape.step();
      if (!fact && (await tape.readOn()) === 0) break;
      if (!fact) continue;
      this.onFact = true;
      if (tape.outdated) await this.reload();
      if (isEvent(fact, stations)) return true;
      tape = this.tape;
    }
    // Other stations' facts were passed on the way, and there was nothing to arrive at.
    if (this.seq !== fromSeq) await this.load(from);
    return this.state.seeking !== undefined;
  }

  private async stepBack(stations: Stations): Promise<boolean> {
    const { facts } = await this.archive.facts(
      { before: this.seq + (this.onFact ? 0 : 1), limit: 1 },
      stations,
    );
    if (facts[0]) await this.load(facts[0]);
    return facts.length > 0;
  }

  private async load({ at, seq }: Moment): Promise<void> {
    const codes = new Set([...this.watchers].flatMap(({ stations }) => stations));
    if (this.station) codes.add(this.station);
    const stations = codes.size > 0 && codes.size <= MOST_NAMED_STATIONS ? [...codes] : undefined;
    const snapshot = await this.archive.snapshot(seq === undefined ? { at } : { seq }, stations);
    this.tape = new Tape(this.archive, stations, { ...snapshot, at });
    this.onFact = seq !== undefined;
    this.changes.tell();
  }

  /** The same moment, with the stations that are now watched and the territory that was then in force. */
  private async reload(): Promise<void> {
    const { onFact } = this;
    await this.load({ at: this.now(), seq: this.seq });
    this.onFact = onFact;
  }

  private lacks(stations: readonly string[]): boolean {
    const held = this.tape?.stations;
    return held !== undefined && stations.some((code) => !held.includes(code));
  }

  private inTurn(work: () => Promise<void> | undefined): Promise<void> {
    this.waiting++;
    return (this.queue = this.queue
      .then(work)
      .catch((error: unknown) => this.pause({ error }))
      .finally(() => this.waiting--));
  }

  private update(change: Partial<PlayerState>): void {
    this.state = { ...this.state, ...change };
    this.changes.tell();
  }
}

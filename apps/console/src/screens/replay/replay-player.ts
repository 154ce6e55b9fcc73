import type { Entries, EntryType } from '@gwanje/contract';
import { Listeners } from '../../state/listeners';
import { ReadingStore } from '../../state/reading-store';
import type { StationReading, RailwaySource } from '../../state/railway-source';
import type { ReplayApi, StationFilter } from './replay-api';
import { isEvent, ReplayBuffer } from './replay-buffer';

const TICK_MS = 50;
/** How much playback to keep loaded, in real time at the current speed. */
const READ_AHEAD_MS = 2000;
const EMPTY_READ_DELAY_MS = 500;
/** Limits the jump after a tab has been asleep. */
const MAX_TICK_MS = 1000;
/** More station codes would not fit in a URL, so all stations are requested instead. */
const MAX_NAMED_STATIONS = 100;
const MAX_QUEUED_STEPS = 3;

/** A time. With `seq`, it is the point just after that fact. */
export interface ReplayPosition {
  at: number;
  seq?: number;
}

export interface ReplayPlayerState {
  playing: boolean;
  speed: number;
  /** The target of a seek in progress. Until it completes, the old picture and time are shown. */
  seeking?: ReplayPosition;
  /** Set when playback or stepping reached an end of the record. */
  stoppedAt?: 'start' | 'present';
  error?: unknown;
}

/** A `RailwaySource` that shows the railway's past, at a time that can be played, stepped and sought. */
export class ReplayPlayer implements RailwaySource {
  private readonly changes = new Listeners();
  readonly subscribe = this.changes.subscribe;
  state: ReplayPlayerState = { playing: false, speed: 1 };
  private buffer?: ReplayBuffer;
  /** True if the time is exactly that of the last fact, as after a step. */
  private onFact = false;
  private readonly emptyStore = new ReadingStore('notRecorded');
  private readonly watchers = new Set<{ stations: readonly string[] }>();
  /** Seeks and steps run one at a time, and playback waits for them. */
  private queue = Promise.resolve();
  private queued = 0;
  /** Limited, so that a held key does not keep stepping after it is released. */
  private queuedSteps = 0;
  private timer?: ReturnType<typeof setInterval>;
  private tickedMs = 0;
  private nextReadMs = 0;

  /** `station` is always loaded, so that the first snapshot need not cover the whole territory. */
  constructor(
    private readonly api: ReplayApi,
    private readonly station: string | undefined,
  ) {}

  get territory(): number | undefined {
    return this.buffer?.territory;
  }

  get seq(): number {
    return this.buffer?.seq ?? 0;
  }

  get position(): ReplayPosition {
    return { at: this.now(), seq: this.onFact ? this.seq : undefined };
  }

  now(): number {
    return Math.floor(this.buffer?.at ?? 0);
  }

  reading(station: string): StationReading {
    return (this.buffer?.readings ?? this.emptyStore).of(station);
  }

  entries<Type extends EntryType>(type: Type): readonly Entries[Type][] {
    return (this.buffer?.readings ?? this.emptyStore).entries(type);
  }

  watch(stations: readonly string[]): () => void {
    const watcher = { stations };
    this.watchers.add(watcher);
    if (this.isMissing(stations))
      void this.enqueue(() => (this.isMissing(stations) ? this.reload() : undefined));
    return () => void this.watchers.delete(watcher);
  }

  /** If several seeks are made while one is loading, only the last is loaded. */
  seek(moment: ReplayPosition): Promise<void> {
    this.update({ seeking: moment, stoppedAt: undefined, error: undefined });
    return this.enqueue(async () => {
      if (this.state.seeking !== moment) return;
      await this.load(moment).finally(
        () => this.state.seeking === moment && this.update({ seeking: undefined }),
      );
    });
  }

  /** Steps to the next or previous event of these stations. */
  async step(direction: 1 | -1, stations: StationFilter): Promise<void> {
    if (this.queuedSteps >= MAX_QUEUED_STEPS) return;
    this.queuedSteps++;
    this.pause();
    await this.enqueue(async () => {
      const moved = await (direction === 1 ? this.stepForward(stations) : this.stepBack(stations));
      this.update({ error: undefined, stoppedAt: moved ? undefined : direction === 1 ? 'present' : 'start' });
    });
    this.queuedSteps--;
  }

  play(): void {
    clearInterval(this.timer);
    this.tickedMs = performance.now();
    this.timer = setInterval(() => this.tick(), TICK_MS);
    this.update({ playing: true, stoppedAt: undefined, error: undefined });
  }

  pause(why: Partial<ReplayPlayerState> = {}): void {
    clearInterval(this.timer);
    this.update({ playing: false, ...why });
  }

  setSpeed(speed: number): void {
    this.update({ speed });
  }

  private tick(): void {
    const { buffer, state } = this;
    const nowMs = performance.now();
    const playedMs = Math.min(MAX_TICK_MS, nowMs - this.tickedMs) * state.speed;
    this.tickedMs = nowMs;
    if (!buffer || this.queued > 0) return;
    buffer.playTo(buffer.at + playedMs);
    this.onFact = false;
    this.changes.notify();
    if (buffer.outdated) void this.enqueue(() => this.reload());
    else if (nowMs >= this.nextReadMs && buffer.runsLow(buffer.at + READ_AHEAD_MS * state.speed))
      void this.readAhead(buffer);
  }

  private async readAhead(buffer: ReplayBuffer): Promise<void> {
    const caughtUp = buffer.completeUntil !== null && buffer.at >= buffer.completeUntil;
    const before = buffer.completeUntil ?? 0;
    this.nextReadMs = Infinity;
    let count = 0;
    try {
      count = await buffer.readAhead();
      // The record has hardly grown since it was played to its end, so playback has reached the present.
      const grownMs = (buffer.completeUntil ?? Infinity) - before;
      if (buffer === this.buffer && caughtUp && grownMs < READ_AHEAD_MS) this.pause({ stoppedAt: 'present' });
    } catch (error) {
      this.pause({ error });
    }
    const more = count > 0 && buffer.completeUntil === null;
    this.nextReadMs = performance.now() + (more || buffer !== this.buffer ? 0 : EMPTY_READ_DELAY_MS);
  }

  private async stepForward(stations: StationFilter): Promise<boolean> {
    const from = this.position;
    const fromSeq = this.seq;
    for (let buffer = this.buffer; buffer && !this.state.seeking;) {
      const fact = buffer.step();
      if (!fact && (await buffer.readAhead()) === 0) break;
      if (!fact) continue;
      this.onFact = true;
      if (buffer.outdated) await this.reload();
      if (isEvent(fact, stations)) return true;
      buffer = this.buffer;
    }
    // No event was found, so undo the other stations' facts that were applied on the way.
    if (this.seq !== fromSeq) await this.load(from);
    return this.state.seeking !== undefined;
  }

  private async stepBack(stations: StationFilter): Promise<boolean> {
    const { facts } = await this.api.facts({ before: this.seq + (this.onFact ? 0 : 1), limit: 1 }, stations);
    if (facts[0]) await this.load(facts[0]);
    return facts.length > 0;
  }

  private async load({ at, seq }: ReplayPosition): Promise<void> {
    const codes = new Set([...this.watchers].flatMap(({ stations }) => stations));
    if (this.station) codes.add(this.station);
    const stations = codes.size > 0 && codes.size <= MAX_NAMED_STATIONS ? [...codes] : undefined;
    const snapshot = await this.api.snapshot(seq === undefined ? { at } : { seq }, stations);
    this.buffer = new ReplayBuffer(this.api, stations, { ...snapshot, at });
    this.onFact = seq !== undefined;
    this.changes.notify();
  }

  /** Loads the same position again, with the stations now watched and the territory then in force. */
  private async reload(): Promise<void> {
    const { onFact } = this;
    await this.load({ at: this.now(), seq: this.seq });
    this.onFact = onFact;
  }

  private isMissing(stations: readonly string[]): boolean {
    const held = this.buffer?.stations;
    return held !== undefined && stations.some((code) => !held.includes(code));
  }

  private enqueue(work: () => Promise<void> | undefined): Promise<void> {
    this.queued++;
    return (this.queue = this.queue
      .then(work)
      .catch((error: unknown) => this.pause({ error }))
      .finally(() => this.queued--));
  }

  private update(change: Partial<ReplayPlayerState>): void {
    this.state = { ...this.state, ...change };
    this.changes.notify();
  }
}

import {
  type Doubt,
  DOUBTS,
  type FactOf,
  type Instant,
  numberKey,
  type Train,
  type TrainEvent,
} from '@gwanje/contract';
import { isTrack } from '@gwanje/territory';
import type { AlarmBoard } from '../alarms/board';
import type { FactLog } from '../fact-log';
import type { Plant } from '../plant';
import type { Entrances } from '../timetable/entrances';
import type { Progress } from '../timetable/progress';
import { Occupancy, type Part, Rake } from './occupancy';
import type { Position } from './position';
import type { Ways } from './ways';

/** X and four digits, which message 0x81 can carry too. */
const TEMPORARY_NUMBERS = 9999;

type Note = Pick<FactOf<'train'>, 'user' | 'reason'>;

/** Keeps each train's entry in the ledger, and its alarm, in step with where its number stands. */
export class TrainBook {
  readonly occupancy = new Occupancy();
  readonly trains: ReadonlyMap<string, Train>;
  private readonly idsByNumber = new Map<string, Set<string>>();
  private lastTemporary = 0;

  constructor(
    private readonly plant: Plant,
    private readonly log: FactLog,
    private readonly alarms: AlarmBoard,
    readonly ways: Ways,
    readonly entrances: Entrances,
    private readonly progress: Progress,
  ) {
    this.trains = plant.ledger.of('train');
  }

  /** Takes up the numbers of an earlier run. Tracks are found by name, as the territory may have changed. */
  resume(now: Instant): void {
    for (const train of [...this.trains.values()]) {
      const { station, track: name, trackKind, from } = train;
      const track = this.plant.topology
        .station(station)
        ?.elements.find((each) => each.kind === trackKind && each.name === name);
      if (!track || !isTrack(track)) {
        this.log.add({ type: 'train', event: 'deleted', train, ended: true }, now.wallMs);
        this.alarms.clear(alarmIdOf(train), now);
        continue;
      }
      const position = this.ways.recalled(
        { station, id: track.id },
        track.id === train.trackId ? from : null,
      );
      const rake = new Rake(
        train.id,
        { position, goneMs: train.waiting ? now.monotonicMs : undefined },
        now.monotonicMs,
      );
      Object.assign(rake, { moved: from !== null, state: train.waiting ? 'waiting' : 'present' });
      this.occupancy.add(rake);
      this.index(train, true);
      if (track.id !== train.trackId) this.write(rake, 'stepped', {}, now);
      if (!this.plant.unbroken.has(station)) this.doubt(rake, 'restart', now);
    }
  }

  trainOf({ id }: Rake): Train {
    const train = this.trains.get(id);
    if (!train) throw new Error(`Train ${id} is not in the ledger`);
    return train;
  }

  isTemporary({ id }: Rake): boolean {
    return this.trains.get(id)?.temporary ?? false;
  }

  withNumber(number: string): Rake[] {
    return [...(this.idsByNumber.get(numberKey(number)) ?? [])].flatMap(
      (id) => this.occupancy.rakes.get(id) ?? [],
    );
  }

  hasFinished(rake: Rake): boolean {
    return this.progress.hasFinished(this.trainOf(rake));
  }

  /** A train that came with no number takes the timetable's, or else a temporary one. */
  enter(positions: readonly Position[], now: Instant): Rake {
    const rake = this.create(
      positions.map((position) => ({ position })),
      now,
    );
    rake.moved = positions.length > 1;
    const run = this.entrances.take(rake.tail.position, now);
    const number = run?.number ?? this.nextTemporary();
    this.write(
      rake,
      'entered',
      { number, temporary: !run, ...this.progress.startOf(run, rake.head.position, now) },
      now,
    );
    this.flagDuplicates(rake, now);
    return rake;
  }

  /** Only makes room for a train; its first `write` makes it one. */
  create(parts: readonly Part[], now: Instant): Rake {
    const head = parts.at(-1);
    if (!head) throw new Error('A train needs a track');
    const rake = new Rake(String(this.log.nextSeq), head, now.monotonicMs);
    rake.behind = parts.slice(0, -1);
    this.occupancy.add(rake);
    return rake;
  }

  step(
    rake: Rake,
    { to, reverses }: { to: Position; reverses: boolean },
    doubt: Doubt | undefined,
    now: Instant,
  ): void {
    const kept = reverses ? this.turnedParts(rake) : rake.parts;
    const tail = kept.findIndex(({ goneMs }) => goneMs === undefined);
    if (tail < 0) this.bearOut(rake, now);
    this.place(rake, [...(tail < 0 ? [] : kept.slice(tail)), { position: to }], doubt, now);
  }

  turn(rake: Rake, now: Instant): void {
    this.place(rake, this.turnedParts(rake), undefined, now);
  }

  /** Gives a number the place of a temporary one that proves to be the same train. */
  absorb(rake: Rake, temporary: Rake, doubt: Doubt | undefined, now: Instant): void {
    const { parts } = temporary;
    this.end(temporary, 'deleted', now);
    this.place(rake, parts, doubt, now);
  }

  place(rake: Rake, parts: readonly Part[], doubt: Doubt | undefined, now: Instant): void {
    this.occupancy.place(rake, parts);
    Object.assign(rake, { state: 'present', moved: true, turning: false, steppedMs: now.monotonicMs });
    const others = this.occupancy.on(rake.head.position.key).filter((other) => other !== rake);
    const before = this.trainOf(rake);
    const onward = this.progress.advance(before, rake.head.position.track, now);
    this.write(
      rake,
      'stepped',
      { ...onward, doubt: graver(before.doubt, doubt ?? (others[0] && 'shared')) },
      now,
    );
    for (const other of others) this.doubt(other, 'shared', now);
  }

  /** A number that was lost, or was waiting, has a train under it. */
  appear(rake: Rake, now: Instant): void {
    rake.state = 'present';
    const { waiting, station, trackId } = this.trainOf(rake);
    const { track } = rake.head.position;
    if (waiting || station !== track.station || trackId !== track.id) this.write(rake, 'stepped', {}, now);
  }

  /** The track that a train was inferred to have come from has cleared, which proves it. */
  bearOut(rake: Rake, now: Instant): void {
    if (this.trainOf(rake).doubt === 'inferred') this.write(rake, 'confirmed', { doubt: null }, now);
  }

  doubt(rake: Rake, cause: Doubt, now: Instant): void {
    const { doubt: before, temporary } = this.trainOf(rake);
    const doubt = graver(before, cause);
    if (doubt !== before && !temporary) this.write(rake, 'doubted', { doubt }, now);
  }

  flagDuplicates(rake: Rake, now: Instant): void {
    const namesakes = this.withNumber(this.trainOf(rake).number);
    if (namesakes.length > 1) for (const each of namesakes) this.doubt(each, 'duplicate', now);
  }

  /** A station has become unknown. The lost link is the one alarm until it is back. */
  lose(station: string, now: Instant): void {
    for (const rake of this.at(station)) this.doubt(rake, 'linkDown', now);
  }

  /** A station has become live: gives its trains, and raises the alarms that waited for that. */
  regain(station: string, now: Instant): Rake[] {
    const rakes = this.at(station);
    for (const rake of rakes) this.alarm(this.trainOf(rake), now);
    return rakes;
  }

  end(rake: Rake, event: 'left' | 'deleted', now: Instant, note: Note = {}): void {
    const train = this.trainOf(rake);
    this.occupancy.remove(rake);
    this.index(train, false);
    this.log.add({ type: 'train', event, train, ended: true, ...note }, now.wallMs);
    this.alarms.clear(alarmIdOf(train), now);
  }

  /** Records a train as it now stands, with any changes to its entry. */
  write(rake: Rake, event: TrainEvent, changes: Partial<Train>, now: Instant, note: Note = {}): Train {
    const before = this.trains.get(rake.id);
    const { track, from = null, step } = rake.head.position;
    const { name, kind } = this.ways.trackOf(track);
    const stayed = before?.station === track.station && before.trackId === track.id;
    const train: Train = {
      id: rake.id,
      ...{ number: '', temporary: false, doubt: null, run: null, delayS: null },
      ...before,
      ...changes,
      ...{ station: track.station, track: name, trackId: track.id, trackKind: kind, from },
      heading: step ? this.ways.drawn.headingOf(step) : null,
      waiting: rake.state === 'waiting',
      since: stayed ? before.since : this.plant.timeOf(now),
    };
    if (train.temporary) train.doubt = null;
    if (before) this.index(before, false);
    this.index(train, true);
    const was = before && before.number !== train.number ? before.number : undefined;
    this.log.add({ type: 'train', event, train, was, ...note }, now.wallMs);
    if (train.doubt !== (before?.doubt ?? null) || was) this.alarm(train, now);
    return train;
  }

  private alarm(train: Train, now: Instant): void {
    const { number, doubt, station, track: element, trackKind: kind, trackId: elementId } = train;
    if (!doubt) return this.alarms.clear(alarmIdOf(train), now);
    // An inference is borne out or refuted within moments.
    if (doubt === 'inferred' || !this.plant.station(station)?.status.live) return;
    const text = {
      en: `Train ${number} is in doubt: ${DOUBTS[doubt].en}`,
      ko: `열차 ${number} 번호 확인 필요: ${DOUBTS[doubt].ko}`,
    };
    const cause = { id: alarmIdOf(train), condition: 'train.doubt', station, element, kind, elementId, text };
    this.alarms.raise(cause, now);
    this.alarms.revise(cause, false, now);
  }

  private at(station: string): Rake[] {
    const rakes = [...this.occupancy.rakes.values()];
    return rakes.filter(({ parts }) => parts.some(({ position }) => position.track.station === station));
  }

  private turnedParts({ parts }: Rake): Part[] {
    const turned = parts.toReversed();
    return turned.map((part, index) => ({
      ...part,
      position: { ...this.ways.turned(part.position), from: turned[index - 1]?.position.track },
    }));
  }

  private index({ id, number }: Train, present: boolean): void {
    const key = numberKey(number);
    const ids = this.idsByNumber.get(key) ?? new Set();
    ids[present ? 'add' : 'delete'](id);
    if (ids.size > 0) this.idsByNumber.set(key, ids);
    else this.idsByNumber.delete(key);
  }

  private nextTemporary(): string {
    for (let tries = 1; ; tries++) {
      this.lastTemporary = (this.lastTemporary % TEMPORARY_NUMBERS) + 1;
      const number = `X${String(this.lastTemporary).padStart(4, '0')}`;
      if (!this.idsByNumber.has(number) || tries >= TEMPORARY_NUMBERS) return number;
    }
  }
}

const alarmIdOf = ({ id }: Train): string => `train.doubt/${id}`;

/** The first cause stands until someone confirms the number, unless the train is then lost or found again. */
function graver(before: Doubt | null, cause: Doubt | undefined): Doubt | null {
  if (!cause || (before && cause === 'inferred')) return before;
  return before === null || before === 'inferred' || before === 'lost' || cause === 'lost' ? cause : before;
}

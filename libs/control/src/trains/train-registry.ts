import { translate } from '@gwanje/texts';
import {
  type Doubt,
  DOUBTS,
  type FactOf,
  type Instant,
  trainNumberKey,
  type Train,
  type TrainEvent,
} from '@gwanje/contract';
import { isTrack } from '@gwanje/territory';
import type { AlarmManager } from '../alarms/alarm-manager';
import type { FactLog } from '../fact-log';
import type { RailwayModel } from '../railway-model';
import type { EntryOrder } from '../timetable/entry-order';
import type { RunProgress } from '../timetable/run-progress';
import { Occupancy, type FootprintPart, TrainFootprint } from './occupancy';
import type { TrackPosition } from './position';
import type { TrackGraph } from './track-graph';

/** A temporary number is X and four digits, so that it fits in message 0x81. */
const MAX_TEMPORARY_NUMBER = 9999;

type TrainFactDetails = Pick<FactOf<'train'>, 'user' | 'reason'>;

/** Owns the trains' footprints, and keeps each train's ledger entry and doubt alarm in step with its footprint. */
export class TrainRegistry {
  readonly occupancy = new Occupancy();
  readonly trains: ReadonlyMap<string, Train>;
  private readonly idsByNumber = new Map<string, Set<string>>();
  private lastTemporary = 0;

  constructor(
    private readonly railway: RailwayModel,
    private readonly log: FactLog,
    private readonly alarms: AlarmManager,
    readonly trackGraph: TrackGraph,
    readonly entryOrder: EntryOrder,
    private readonly progress: RunProgress,
  ) {
    this.trains = railway.ledger.of('train');
  }

  /** Rebuilds the footprints of the recovered trains. Tracks are found by name, as the territory may have changed. */
  resume(now: Instant): void {
    for (const train of [...this.trains.values()]) {
      const { station, track: name, trackKind, from } = train;
      const track = this.railway
        .elementsOf(station)
        .find((each) => each.kind === trackKind && each.name === name);
      if (!track || !isTrack(track)) {
        this.log.add({ type: 'train', event: 'deleted', train, ended: true }, now.wallMs);
        this.alarms.clear(alarmIdOf(train), now);
        continue;
      }
      const cameFrom = track.id === train.trackId ? from : null;
      const position = this.trackGraph.restorePosition({ station, id: track.id }, cameFrom);
      const head = { position, clearedMs: train.waiting ? now.monotonicMs : undefined };
      const footprint = new TrainFootprint(train.id, head, now.monotonicMs);
      Object.assign(footprint, { moved: from !== null, state: train.waiting ? 'waiting' : 'present' });
      this.occupancy.add(footprint);
      this.index(train, true);
      if (track.id !== train.trackId) this.write(footprint, 'stepped', {}, now);
      if (!this.railway.uninterrupted.has(station)) this.markInDoubt(footprint, 'restart', now);
    }
  }

  trainOf({ id }: TrainFootprint): Train {
    const train = this.trains.get(id);
    if (!train) throw new Error(`Train ${id} is not in the ledger`);
    return train;
  }

  isTemporary({ id }: TrainFootprint): boolean {
    return this.trains.get(id)?.temporary ?? false;
  }

  withNumber(number: string): TrainFootprint[] {
    return [...(this.idsByNumber.get(trainNumberKey(number)) ?? [])].flatMap(
      (id) => this.occupancy.footprints.get(id) ?? [],
    );
  }

  /** Finds the run of a number that a person or a telegram gave, and the train's place in it. */
  matchRun({ head }: TrainFootprint, number: string, now: Instant): Pick<Train, 'run' | 'delayS'> {
    return this.progress.locateInRun(this.entryOrder.startByNumber(number, now), head.position, now);
  }

  hasFinished(footprint: TrainFootprint): boolean {
    return this.progress.hasFinished(this.trainOf(footprint));
  }

  /** Adds a newly seen train. It takes the timetable's next number for that place, or else a temporary one. */
  enter(positions: readonly TrackPosition[], now: Instant): TrainFootprint {
    const footprint = this.create(positions, now);
    footprint.moved = positions.length > 1;
    const run = this.entryOrder.startNextAt(footprint.tail.position, now);
    const number = run?.number ?? this.nextTemporary();
    const inRun = this.progress.locateInRun(run, footprint.head.position, now);
    this.write(footprint, 'entered', { number, temporary: !run, ...inRun }, now);
    this.flagDuplicates(footprint, now);
    return footprint;
  }

  /** Adds only a footprint. The train enters the ledger at its first `write`. */
  create(positions: readonly TrackPosition[], now: Instant): TrainFootprint {
    const parts = positions.map((position) => ({ position }));
    const head = parts.at(-1);
    if (!head) throw new Error('A train needs a track');
    const footprint = new TrainFootprint(String(this.log.nextSeq), head, now.monotonicMs);
    footprint.behind = parts.slice(0, -1);
    this.occupancy.add(footprint);
    return footprint;
  }

  step(
    footprint: TrainFootprint,
    { to, reverses }: { to: TrackPosition; reverses: boolean },
    doubt: Doubt | undefined,
    now: Instant,
  ): void {
    const kept = reverses ? this.reversedParts(footprint) : footprint.parts;
    const tail = kept.findIndex(({ clearedMs }) => clearedMs === undefined);
    if (tail < 0) this.confirmInference(footprint, now);
    this.place(footprint, [...(tail < 0 ? [] : kept.slice(tail)), { position: to }], doubt, now);
  }

  reverse(footprint: TrainFootprint, now: Instant): void {
    this.place(footprint, this.reversedParts(footprint), undefined, now);
  }

  /** Moves a number onto the tracks of a temporary number that proved to be the same train, and deletes that one. */
  replaceTemporary(
    footprint: TrainFootprint,
    temporary: TrainFootprint,
    doubt: Doubt | undefined,
    now: Instant,
  ): void {
    const { parts } = temporary;
    this.end(temporary, 'deleted', now);
    this.place(footprint, parts, doubt, now);
  }

  place(footprint: TrainFootprint, parts: FootprintPart[], doubt: Doubt | undefined, now: Instant): void {
    this.occupancy.place(footprint, parts);
    Object.assign(footprint, { state: 'present', moved: true, reversing: false, steppedMs: now.monotonicMs });
    const others = this.occupancy.on(footprint.head.position.key).filter((other) => other !== footprint);
    const before = this.trainOf(footprint);
    const onward = this.progress.advance(before, footprint.head.position.track, now);
    const combined = combineDoubts(before.doubt, doubt ?? (others[0] && 'shared'));
    this.write(footprint, 'stepped', { ...onward, doubt: combined }, now);
    for (const other of others) this.markInDoubt(other, 'shared', now);
  }

  /** Called when the track under a lost or pre-entered number becomes occupied. */
  markPresent(footprint: TrainFootprint, now: Instant): void {
    footprint.state = 'present';
    const { waiting, station, trackId } = this.trainOf(footprint);
    const { track } = footprint.head.position;
    if (waiting || station !== track.station || trackId !== track.id)
      this.write(footprint, 'stepped', {}, now);
  }

  /** Called when the track behind a train clears, which proves that a move inferred from there was right. */
  confirmInference(footprint: TrainFootprint, now: Instant): void {
    if (this.trainOf(footprint).doubt === 'inferred')
      this.write(footprint, 'confirmed', { doubt: null }, now);
  }

  markInDoubt(footprint: TrainFootprint, cause: Doubt, now: Instant): void {
    const { doubt: before, temporary } = this.trainOf(footprint);
    const doubt = combineDoubts(before, cause);
    if (doubt !== before && !temporary) this.write(footprint, 'doubted', { doubt }, now);
  }

  flagDuplicates(footprint: TrainFootprint, now: Instant): void {
    const sameNumber = this.withNumber(this.trainOf(footprint).number);
    if (sameNumber.length > 1) for (const each of sameNumber) this.markInDoubt(each, 'duplicate', now);
  }

  /** Puts a station's trains in doubt. Their alarms wait until it is live, since the lost link has its own. */
  handleStationLost(station: string, now: Instant): void {
    for (const footprint of this.footprintsAt(station)) this.markInDoubt(footprint, 'linkDown', now);
  }

  /** Raises the doubt alarms that waited for a station to be live, and returns its trains. */
  handleStationLive(station: string, now: Instant): TrainFootprint[] {
    const footprints = this.footprintsAt(station);
    for (const footprint of footprints) this.updateAlarm(this.trainOf(footprint), now);
    return footprints;
  }

  end(footprint: TrainFootprint, event: 'left' | 'deleted', now: Instant, note: TrainFactDetails = {}): void {
    const train = this.trainOf(footprint);
    this.occupancy.remove(footprint);
    this.index(train, false);
    this.log.add({ type: 'train', event, train, ended: true, ...note }, now.wallMs);
    this.alarms.clear(alarmIdOf(train), now);
  }

  /** Records a train at its footprint's position, with any other changes to its entry. */
  write(
    footprint: TrainFootprint,
    event: TrainEvent,
    changes: Partial<Train>,
    now: Instant,
    note: TrainFactDetails = {},
  ): Train {
    const before = this.trains.get(footprint.id);
    const { track, from = null, step } = footprint.head.position;
    const { name, kind } = this.trackGraph.trackOf(track);
    const stayed = before?.station === track.station && before.trackId === track.id;
    const train: Train = {
      id: footprint.id,
      number: '',
      temporary: false,
      doubt: null,
      run: null,
      delayS: null,
      ...before,
      ...changes,
      station: track.station,
      track: name,
      trackId: track.id,
      trackKind: kind,
      from,
      heading: step ? this.trackGraph.drawn.headingOf(step) : null,
      waiting: footprint.state === 'waiting',
      since: stayed ? before.since : this.railway.formatTime(now),
    };
    if (train.temporary) train.doubt = null;
    if (before) this.index(before, false);
    this.index(train, true);
    const was = before && before.number !== train.number ? before.number : undefined;
    this.log.add({ type: 'train', event, train, was, ...note }, now.wallMs);
    if (train.doubt !== (before?.doubt ?? null) || was) this.updateAlarm(train, now);
    return train;
  }

  private updateAlarm(train: Train, now: Instant): void {
    const { number, doubt, station, track: element, trackKind: kind, trackId: elementId } = train;
    if (!doubt) return this.alarms.clear(alarmIdOf(train), now);
    // An inferred move is proved or disproved within moments, so it raises no alarm.
    if (doubt === 'inferred' || !this.railway.station(station)?.status.live) return;
    const text = translate('alarm.train.doubt', { number, doubt: DOUBTS[doubt] });
    const cause = { id: alarmIdOf(train), condition: 'train.doubt', station, element, kind, elementId, text };
    this.alarms.raise(cause, now);
    this.alarms.revise(cause, false, now);
  }

  private footprintsAt(station: string): TrainFootprint[] {
    const footprints = [...this.occupancy.footprints.values()];
    return footprints.filter(({ parts }) => parts.some(({ position }) => position.track.station === station));
  }

  private reversedParts({ parts }: TrainFootprint): FootprintPart[] {
    const turned = parts.toReversed();
    return turned.map((part, index) => {
      const from = turned[index - 1]?.position.track;
      return { ...part, position: { ...this.trackGraph.reversedPosition(part.position), from } };
    });
  }

  private index({ id, number }: Train, present: boolean): void {
    const key = trainNumberKey(number);
    const ids = this.idsByNumber.get(key) ?? new Set();
    ids[present ? 'add' : 'delete'](id);
    if (ids.size > 0) this.idsByNumber.set(key, ids);
    else this.idsByNumber.delete(key);
  }

  private nextTemporary(): string {
    for (let tries = 1; ; tries++) {
      this.lastTemporary = (this.lastTemporary % MAX_TEMPORARY_NUMBER) + 1;
      const number = `X${String(this.lastTemporary).padStart(4, '0')}`;
      if (!this.idsByNumber.has(number) || tries >= MAX_TEMPORARY_NUMBER) return number;
    }
  }
}

const alarmIdOf = ({ id }: Train): string => `train.doubt/${id}`;

/** The first doubt stays until someone confirms the number, unless the train is then lost or found again. */
function combineDoubts(before: Doubt | null, cause: Doubt | undefined): Doubt | null {
  if (!cause || (before && cause === 'inferred')) return before;
  return before === null || before === 'inferred' || before === 'lost' || cause === 'lost' ? cause : before;
}

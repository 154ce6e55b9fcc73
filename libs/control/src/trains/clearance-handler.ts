import type { Doubt, Instant } from '@gwanje/contract';
import type { RailwayModel } from '../railway-model';
import type { TrainRegistry } from './train-registry';
import type { StepCandidates, ReachableTrack } from './step-candidates';
import type { TrainFootprint } from './occupancy';

/** Longer than the slowest poll period, so that both stations have reported a move across their border. */
export const GRACE_MS = 2500;
/** Reviewing every pending train after each of hundreds of batches a second would overload control. */
const REVIEW_INTERVAL_MS = 400;
/** How many tracks away a missing train is looked for. */
export const SEARCH_DEPTH = { skipping: 3, afterOutage: 12 };
/** A lost temporary number is dropped after this long, since nobody needs to find it. */
const LOST_TEMPORARY_KEPT_MS = 300_000;

/** Updates train numbers when a track under one clears, which is expected only at the tail. */
export class ClearanceHandler {
  private readonly pending = new Set<TrainFootprint>();
  /** The pending trains whose tracks have changed since they were last reviewed. */
  private readonly changed = new Set<TrainFootprint>();
  private reviewMs = 0;
  private readonly leftBy = new Map<string, { footprint: TrainFootprint; atMs: number }>();
  /** For a train that stood at a signal, a new temporary train beyond the signal that may prove to be the same one. */
  private readonly successors = new WeakMap<TrainFootprint, TrainFootprint>();

  constructor(
    private readonly railway: RailwayModel,
    private readonly registry: TrainRegistry,
    private readonly candidates: StepCandidates,
  ) {}

  handleCleared(key: string, now: Instant): void {
    const { occupancy } = this.registry;
    occupancy.unexplainedTracks.delete(key);
    for (const footprint of occupancy.on(key)) {
      for (const part of footprint.parts) if (part.position.key === key) part.clearedMs ??= now.monotonicMs;
      if (footprint.state !== 'present') continue;
      this.pending.add(footprint);
      this.changed.add(footprint);
      this.dropTail(footprint, now);
    }
  }

  /** Called when a track that still has numbers on it becomes occupied again. */
  handleReoccupied(key: string, now: Instant): void {
    for (const footprint of this.registry.occupancy.on(key)) {
      const flickered =
        footprint.state === 'present' &&
        footprint.head.position.key === key &&
        footprint.head.clearedMs !== undefined;
      for (const part of footprint.parts) if (part.position.key === key) part.clearedMs = undefined;
      if (flickered) this.registry.markInDoubt(footprint, 'flicker', now);
      else if (footprint.state !== 'present') this.registry.markPresent(footprint, now);
    }
  }

  wasLeftJustNow(key: string, newcomer: TrainFootprint, now: Instant): boolean {
    const left = this.leftBy.get(key);
    return left !== undefined && left.footprint !== newcomer && now.monotonicMs < left.atMs + GRACE_MS;
  }

  notePossibleSuccessor(successor: TrainFootprint, footprints: readonly TrainFootprint[]): void {
    for (const footprint of footprints) this.successors.set(footprint, successor);
  }

  settle(now: Instant): void {
    const review = now.monotonicMs >= this.reviewMs;
    if (review) this.reviewMs = now.monotonicMs + REVIEW_INTERVAL_MS;
    for (const footprint of review ? this.pending : this.changed) {
      const exists = this.registry.occupancy.footprints.has(footprint.id);
      const live = exists && this.railway.station(footprint.head.position.track.station)?.status.live;
      if (!live || this.resolve(footprint, now)) this.pending.delete(footprint);
    }
    this.changed.clear();
  }

  /** Looks for a train that may have moved while its station was unknown. */
  searchAfterOutage(footprint: TrainFootprint, now: Instant): void {
    if (footprint.state === 'waiting') return;
    const occupied = footprint.parts.filter(({ clearedMs }) => clearedMs === undefined);
    if (occupied.length > 0) this.registry.occupancy.place(footprint, occupied);
    else if (!this.moveToOccupation(footprint, SEARCH_DEPTH.afterOutage, now))
      return this.markGone(footprint, now);
    this.registry.markPresent(footprint, now);
    this.extendOverOccupied(footprint, now);
  }

  /** Extends a train of unknown length over the unexplained occupations next to it. */
  extendOverOccupied(footprint: TrainFootprint, now: Instant): void {
    const { occupancy } = this.registry;
    for (;;) {
      const next = [...this.candidates.reachableTracks(footprint, 1)].find(
        ({ to }) => occupancy.unexplainedTracks.get(to.key)?.failed === false,
      );
      if (!next) return;
      const reversed = next.reverses && this.registry.trackGraph.reversedPosition(next.to);
      if (reversed) occupancy.place(footprint, [{ position: reversed }, ...footprint.parts]);
      else this.registry.step(footprint, next, undefined, now);
    }
  }

  private dropTail(footprint: TrainFootprint, now: Instant): void {
    while (footprint.tail !== footprint.head && footprint.tail.clearedMs !== undefined) {
      this.leftBy.set(footprint.tail.position.key, { footprint, atMs: footprint.tail.clearedMs });
      this.registry.occupancy.place(footprint, footprint.parts.slice(1));
      this.registry.confirmInference(footprint, now);
    }
  }

  /** Acts on a train's cleared tracks. Returns true when the train needs no further review. */
  private resolve(footprint: TrainFootprint, now: Instant): boolean {
    this.dropTail(footprint, now);
    const { parts, head } = footprint;
    const lastCleared = parts.findLastIndex(({ clearedMs }) => clearedMs !== undefined);
    const waitedMs = now.monotonicMs - (parts[lastCleared]?.clearedMs ?? 0);
    if (lastCleared < 0) return true;
    if (footprint.state === 'lost') {
      const temporary = this.registry.trainOf(footprint).temporary;
      if (temporary && waitedMs > LOST_TEMPORARY_KEPT_MS) this.registry.end(footprint, 'left', now);
      return !temporary;
    }
    const onOneTrack = parts.length === 1;
    if (onOneTrack && (this.takeSuccessor(footprint, now) || this.moveToOccupation(footprint, 1, now)))
      return false;
    if (parts.length > 1 && head.clearedMs !== undefined && this.isReversing(footprint)) {
      this.registry.reverse(footprint, now);
      return false;
    }
    if (waitedMs < GRACE_MS) return false;

    if (onOneTrack) {
      if (!this.moveToOccupation(footprint, SEARCH_DEPTH.skipping, now)) this.markGone(footprint, now);
    } else if (head.clearedMs !== undefined) {
      const front = parts.findLastIndex(({ clearedMs }) => clearedMs === undefined);
      this.registry.place(footprint, parts.slice(0, front + 1), 'flicker', now);
    } else if (this.registry.trainOf(footprint).doubt === 'inferred') {
      // The train never left its track, so the inference was wrong: another train took the route.
      const [stayed, went] = [parts.slice(0, 1), parts.slice(lastCleared + 1)];
      this.registry.place(footprint, stayed, 'ambiguous', now);
      const positions = went.map(({ position }) => position);
      this.registry.enter(positions, now);
    } else {
      this.registry.place(footprint, parts.slice(lastCleared + 1), 'divided', now);
    }
    return false;
  }

  private isReversing(footprint: TrainFootprint): boolean {
    const isNew = (key: string): boolean =>
      (this.registry.occupancy.unexplainedTracks.get(key)?.sinceMs ?? -Infinity) > footprint.steppedMs;
    if (footprint.reversing) return true;
    return this.candidates
      .reverseMoves(footprint)
      .some(({ to, authority }) => authority === 'route' || isNew(to.key));
  }

  private takeSuccessor(footprint: TrainFootprint, now: Instant): boolean {
    const successor = this.successors.get(footprint);
    this.successors.delete(footprint);
    if (!successor || !this.registry.isTemporary(successor) || successor.steppedMs < footprint.steppedMs)
      return false;
    this.registry.replaceTemporary(footprint, successor, undefined, now);
    return true;
  }

  /** Moves a train whose tracks have all cleared to the nearest occupation that fits. Returns false if none does. */
  private moveToOccupation(footprint: TrainFootprint, steps: number, now: Instant): boolean {
    const { registry } = this;
    const reaches = [...this.candidates.reachableTracks(footprint, steps)];
    for (const reach of reaches) {
      const unexplained = registry.occupancy.unexplainedTracks.get(reach.to.key);
      const temporary = registry.occupancy
        .on(reach.to.key)
        .find((other) => registry.isTemporary(other) && other.state === 'present');
      // At first only a normal step is accepted, since the track may be occupied again or the next one be reported
      // late.
      const fresh = unexplained && !unexplained.failed && unexplained.sinceMs >= footprint.steppedMs;
      const regular = fresh && reach.skipped === 0;
      if (unexplained && (regular || (steps > 1 && !reach.reverses))) {
        registry.step(footprint, reach, doubtForMove(reach, regular), now);
        return true;
      }
      if (temporary && steps > 1 && !reach.reverses && !registry.trainOf(footprint).temporary) {
        registry.replaceTemporary(footprint, temporary, doubtForMove(reach, false), now);
        return true;
      }
    }
    const joins = reaches.find(
      ({ to, skipped, authority, reverses }) =>
        skipped === 0 &&
        (authority === 'route' || (authority !== 'stop' && !reverses)) &&
        registry.occupancy.on(to.key).some(({ state }) => state === 'present'),
    );
    if (joins && steps > 1) registry.step(footprint, joins, 'shared', now);
    return joins !== undefined && steps > 1;
  }

  private markGone(footprint: TrainFootprint, now: Instant): void {
    const { registry } = this;
    const wasSpurious = registry.trainOf(footprint).temporary && !footprint.moved;
    const ranOut = footprint.moved && registry.trackGraph.leadsOutside(footprint.head.position);
    if (wasSpurious || ranOut || registry.hasFinished(footprint)) return registry.end(footprint, 'left', now);
    footprint.state = 'lost';
    this.pending.add(footprint);
    registry.markInDoubt(footprint, 'lost', now);
  }
}

function doubtForMove({ skipped, authority }: ReachableTrack, regular?: boolean): Doubt | undefined {
  if (skipped > 0) return 'skipped';
  if (!regular) return 'occupiedAhead';
  return authority === 'stop' ? 'passedSignal' : undefined;
}

import type { Doubt, Instant } from '@gwanje/contract';
import type { Plant } from '../plant';
import type { TrainBook } from './book';
import type { Candidates, Reach } from './candidates';
import type { Rake } from './occupancy';

/** Longer than the slowest poll period, so that two stations' news of one move has come in. */
export const GRACE_MS = 2500;
/** Reports come in hundreds of batches a second, and judging every waiting train at each would swamp control. */
const REVIEW_MS = 400;
/** In tracks. */
export const LOOK_AHEAD = { skipping: 3, afterOutage: 12 };
/** A temporary number says nothing that is worth a search. */
const LOST_TEMPORARY_KEPT_MS = 300_000;

/** What it means for a number when a track under it clears. At the tail that is regular, and anywhere else it is not. */
export class Clearances {
  private readonly unsettled = new Set<Rake>();
  /** Those of them whose tracks have changed since they were last judged. */
  private readonly touched = new Set<Rake>();
  private reviewMs = 0;
  private readonly leftBy = new Map<string, { rake: Rake; atMs: number }>();
  /** For a train that stood behind a signal, the new one that came from there and may prove to be itself. */
  private readonly successors = new WeakMap<Rake, Rake>();

  constructor(
    private readonly plant: Plant,
    private readonly book: TrainBook,
    private readonly candidates: Candidates,
  ) {}

  cleared(key: string, now: Instant): void {
    const { occupancy } = this.book;
    occupancy.strays.delete(key);
    for (const rake of occupancy.on(key)) {
      for (const part of rake.parts) if (part.position.key === key) part.goneMs ??= now.monotonicMs;
      if (rake.state !== 'present') continue;
      this.unsettled.add(rake);
      this.touched.add(rake);
      this.dropTail(rake, now);
    }
  }

  /** A track that numbers are still on is occupied again. */
  restored(key: string, now: Instant): void {
    for (const rake of this.book.occupancy.on(key)) {
      const flickered =
        rake.state === 'present' && rake.head.position.key === key && rake.head.goneMs !== undefined;
      for (const part of rake.parts) if (part.position.key === key) part.goneMs = undefined;
      if (flickered) this.book.doubt(rake, 'flicker', now);
      else if (rake.state !== 'present') this.book.appear(rake, now);
    }
  }

  wasLeftJustNow(key: string, newcomer: Rake, now: Instant): boolean {
    const left = this.leftBy.get(key);
    return left !== undefined && left.rake !== newcomer && now.monotonicMs < left.atMs + GRACE_MS;
  }

  mayBeOneOf(successor: Rake, rakes: readonly Rake[]): void {
    for (const rake of rakes) this.successors.set(rake, successor);
  }

  settle(now: Instant): void {
    const review = now.monotonicMs >= this.reviewMs;
    if (review) this.reviewMs = now.monotonicMs + REVIEW_MS;
    for (const rake of review ? this.unsettled : this.touched) {
      const exists = this.book.occupancy.rakes.has(rake.id);
      if (
        !exists ||
        !this.plant.station(rake.head.position.track.station)?.status.live ||
        this.judge(rake, now)
      ) {
        this.unsettled.delete(rake);
      }
    }
    this.touched.clear();
  }

  /** Looks for a train that may have gone on while its station was unknown. */
  search(rake: Rake, now: Instant): void {
    if (rake.state === 'waiting') return;
    const occupied = rake.parts.filter(({ goneMs }) => goneMs === undefined);
    if (occupied.length > 0) this.book.occupancy.place(rake, occupied);
    else if (!this.find(rake, LOOK_AHEAD.afterOutage, now)) return this.vanish(rake, now);
    this.book.appear(rake, now);
    this.spread(rake, now);
  }

  /** Takes in the occupied tracks that touch a train whose length is not known. */
  spread(rake: Rake, now: Instant): void {
    const { occupancy } = this.book;
    for (;;) {
      const next = [...this.candidates.reachOf(rake, 1)].find(
        ({ to }) => occupancy.strays.get(to.key)?.failed === false,
      );
      if (!next) return;
      if (next.reverses) occupancy.place(rake, [{ position: this.book.ways.turned(next.to) }, ...rake.parts]);
      else this.book.step(rake, next, undefined, now);
    }
  }

  private dropTail(rake: Rake, now: Instant): void {
    for (let { tail } = rake; tail !== rake.head && tail.goneMs !== undefined; tail = rake.tail) {
      this.leftBy.set(tail.position.key, { rake, atMs: tail.goneMs });
      this.book.occupancy.place(rake, rake.parts.slice(1));
      this.book.bearOut(rake, now);
    }
  }

  /** True once there is nothing left to wait for. */
  private judge(rake: Rake, now: Instant): boolean {
    this.dropTail(rake, now);
    const { parts, head } = rake;
    const lastGone = parts.findLastIndex(({ goneMs }) => goneMs !== undefined);
    const waitedMs = now.monotonicMs - (parts[lastGone]?.goneMs ?? 0);
    if (lastGone < 0) return true;
    if (rake.state === 'lost') {
      const temporary = this.book.trainOf(rake).temporary;
      if (temporary && waitedMs > LOST_TEMPORARY_KEPT_MS) this.book.end(rake, 'left', now);
      return !temporary;
    }
    if (parts.length === 1 && (this.takeSuccessor(rake, now) || this.find(rake, 1, now))) return false;
    if (parts.length > 1 && head.goneMs !== undefined && this.isBacking(rake)) {
      this.book.turn(rake, now);
      return false;
    }
    if (waitedMs < GRACE_MS) return false;

    if (parts.length === 1) {
      if (!this.find(rake, LOOK_AHEAD.skipping, now)) this.vanish(rake, now);
    } else if (head.goneMs !== undefined) {
      const front = parts.findLastIndex(({ goneMs }) => goneMs === undefined);
      this.book.place(rake, parts.slice(0, front + 1), 'flicker', now);
    } else if (this.book.trainOf(rake).doubt === 'inferred') {
      // It never left its track, so what took the route was another train.
      const [stayed, went] = [parts.slice(0, 1), parts.slice(lastGone + 1)];
      this.book.place(rake, stayed, 'ambiguous', now);
      this.book.enter(
        went.map(({ position }) => position),
        now,
      );
    } else {
      this.book.place(rake, parts.slice(lastGone + 1), 'divided', now);
    }
    return false;
  }

  private isBacking(rake: Rake): boolean {
    const isNew = (key: string): boolean =>
      (this.book.occupancy.strays.get(key)?.sinceMs ?? -Infinity) > rake.steppedMs;
    return (
      rake.turning ||
      this.candidates.backOf(rake).some(({ to, authority }) => authority === 'route' || isNew(to.key))
    );
  }

  private takeSuccessor(rake: Rake, now: Instant): boolean {
    const successor = this.successors.get(rake);
    this.successors.delete(rake);
    if (!successor || !this.book.isTemporary(successor) || successor.steppedMs < rake.steppedMs) return false;
    this.book.absorb(rake, successor, undefined, now);
    return true;
  }

  /** Moves a train whose tracks have all cleared to the nearest occupation that it could be. */
  private find(rake: Rake, steps: number, now: Instant): boolean {
    const { book } = this;
    const reaches = [...this.candidates.reachOf(rake, steps)];
    for (const reach of reaches) {
      const stray = book.occupancy.strays.get(reach.to.key);
      const nameless = book.occupancy
        .on(reach.to.key)
        .find((other) => book.isTemporary(other) && other.state === 'present');
      // At first only the regular trace counts, since the track may yet come back or the next be reported.
      const regular = stray && !stray.failed && stray.sinceMs >= rake.steppedMs && reach.skipped === 0;
      if (stray && (regular || (steps > 1 && !reach.reverses))) {
        book.step(rake, reach, doubtOver(reach, regular), now);
        return true;
      }
      if (nameless && steps > 1 && !reach.reverses && !book.trainOf(rake).temporary) {
        book.absorb(rake, nameless, doubtOver(reach, false), now);
        return true;
      }
    }
    const joins = reaches.find(
      ({ to, skipped, authority, reverses }) =>
        skipped === 0 &&
        (authority === 'route' || (authority !== 'stop' && !reverses)) &&
        book.occupancy.on(to.key).some(({ state }) => state === 'present'),
    );
    if (joins && steps > 1) book.step(rake, joins, 'shared', now);
    return joins !== undefined && steps > 1;
  }

  private vanish(rake: Rake, now: Instant): void {
    const { book } = this;
    const wasNothing = book.trainOf(rake).temporary && !rake.moved;
    if (wasNothing || (rake.moved && book.ways.leadsOutside(rake.head.position)) || book.hasFinished(rake)) {
      return book.end(rake, 'left', now);
    }
    rake.state = 'lost';
    this.unsettled.add(rake);
    book.doubt(rake, 'lost', now);
  }
}

function doubtOver({ skipped, authority }: Reach, regular: boolean | undefined): Doubt | undefined {
  if (skipped > 0) return 'skipped';
  if (!regular) return 'occupiedAhead';
  return authority === 'stop' ? 'passedSignal' : undefined;
}

import type { Fact, Instant } from '@gwanje/contract';
import { decodeState } from '@gwanje/protocol';
import { type ElementRef, isTrack, refKey } from '@gwanje/territory';
import type { Plant } from '../plant';
import type { TrainBook } from './book';
import { Candidates } from './candidates';
import { Clearances, GRACE_MS, LOOK_AHEAD } from './clearances';
import type { Rake, Stray } from './occupancy';
import { positionOn } from './position';

/** Moves numbers with the occupation of tracks. Wherever that is not the regular trace of a train, it says so. */
export class Describer {
  private readonly candidates: Candidates;
  private readonly clearances: Clearances;
  /** Strays that a train may yet prove to have reached, since a frame lists changes in no fixed order. */
  private readonly fresh = new Map<string, Stray>();

  constructor(
    private readonly plant: Plant,
    private readonly book: TrainBook,
  ) {
    this.candidates = new Candidates(plant, book.ways, book.occupancy);
    this.clearances = new Clearances(plant, book, this.candidates);
  }

  observe(fact: Fact, now: Instant): void {
    this.book.ways.authorities.observe(fact, now);
    if (fact.type === 'link')
      return fact.live ? this.takeStock(fact.station, now) : this.book.lose(fact.station, now);
    if (fact.type !== 'indication' || fact.backlog || (fact.kind !== 'track' && fact.kind !== 'blockTrack'))
      return;
    const { occupied, failed } = decodeState(fact.kind, fact.raw);
    const track = { station: fact.station, id: fact.id };
    if (occupied) this.occupied(track, failed, now);
    else this.clearances.cleared(refKey(track), now);
  }

  /** Call after each batch of reports, and as time passes. */
  settle(now: Instant): void {
    const { strays } = this.book.occupancy;
    for (let stepped = this.fresh.size > 0; stepped;) {
      stepped = false;
      for (const [key, stray] of this.fresh) {
        const sameFrame = stray.sinceMs === now.monotonicMs;
        // Two stations' links are polled apart, so their news may cross.
        const counts = ({ head }: Rake): boolean =>
          sameFrame || head.position.track.station !== stray.track.station;
        if (strays.get(key) !== stray || now.monotonicMs > stray.sinceMs + GRACE_MS) this.fresh.delete(key);
        else stepped ||= this.stepInto(key, now, counts);
      }
    }
    for (const [key, stray] of this.fresh) {
      if (stray.sinceMs === now.monotonicMs && strays.get(key) === stray) this.explain(stray.track, now);
    }
    this.clearances.settle(now);
  }

  private occupied(track: ElementRef, failed: boolean, now: Instant): void {
    const { occupancy } = this.book;
    const key = refKey(track);
    if (occupancy.strays.has(key)) return;
    const holders = occupancy.on(key);
    if (holders.some(({ state }) => state === 'present')) return this.clearances.restored(key, now);

    // A number that waits for its train gives way only to one that has a real number of its own.
    const waiting = holders.some(({ state }) => state === 'waiting');
    if (!failed && this.stepInto(key, now, (rake) => !(waiting && this.book.trainOf(rake).temporary))) return;
    if (holders.length > 0) return this.clearances.restored(key, now);
    const stray = { track, sinceMs: now.monotonicMs, failed };
    occupancy.strays.set(key, stray);
    if (!failed) this.fresh.set(key, stray);
  }

  private stepInto(key: string, now: Instant, counts: (rake: Rake) => boolean): boolean {
    const [best, ...others] = this.candidates.nextTo(key).filter(({ rake }) => counts(rake));
    if (!best) return false;
    const headKey = best.rake.head.position.key;
    const rivals = others.filter(
      ({ rake, rank }) => rank === best.rank && rake.head.position.key !== headKey,
    );
    const leftJustNow = this.clearances.wasLeftJustNow(key, best.rake, now);
    // With no route back, what shows behind a train at the territory's edge may be the next train coming in.
    const mayBeAnother =
      best.reverses && best.authority === 'free' && this.book.ways.entering(best.to.track) !== undefined;
    const doubt = leftJustNow ? 'flicker' : mayBeAnother ? 'inferred' : undefined;
    this.book.step(best.rake, best, rivals.length > 0 ? 'ambiguous' : doubt, now);
    for (const { rake } of rivals) this.book.doubt(rake, 'ambiguous', now);
    return true;
  }

  /** For an occupation that is next to no train: a lost one, one from an unlisted track, or a new one. */
  private explain(track: ElementRef, now: Instant): void {
    const { book, candidates } = this;
    const key = refKey(track);
    const lost = candidates.lostNear(key, LOOK_AHEAD.skipping);
    if (lost) return book.step(lost.rake, lost.reach, 'skipped', now);

    const { to, rakes: [only, ...others] = [] } = candidates.behindSignal(track) ?? {};
    if (to && only && others.length === 0) {
      const doubt = only.state === 'waiting' ? undefined : 'inferred';
      return book.step(only, { to: { ...to, from: only.head.position.track }, reverses: false }, doubt, now);
    }
    const entering = book.ways.entering(track) ?? book.entrances.standingOn(track, now);
    const from = book.ways.neighbours(key).flatMap((behind) => {
      const stray = book.occupancy.strays.get(refKey(behind));
      return stray && !stray.failed
        ? book.ways.onward(positionOn(behind)).filter((move) => move.to.key === key)
        : [];
    });
    const [moving] = from.filter(({ authority }) => authority !== 'stop');
    // An occupation that moves is a train, wherever it came from.
    if (moving?.to.from) book.enter([positionOn(moving.to.from), moving.to], now);
    else if (entering) this.clearances.mayBeOneOf(book.enter([entering], now), only ? [only, ...others] : []);
  }

  /** A station has become live: its numbers are matched to what it shows, and whatever is left gets a number. */
  private takeStock(station: string, now: Instant): void {
    const { book } = this;
    const { strays } = book.occupancy;
    const tracks = (this.plant.topology.station(station)?.elements ?? [])
      .filter(isTrack)
      .map(({ id }) => ({ station, id }));
    for (const track of tracks) {
      const key = refKey(track);
      const { occupied = false, failed = false } = this.plant.state('track', track) ?? {};
      if (!occupied) this.clearances.cleared(key, now);
      else if (book.occupancy.on(key).length > 0) this.clearances.restored(key, now);
      else strays.set(key, { track, sinceMs: now.monotonicMs - 1, failed });
    }
    for (const rake of book.regain(station, now)) this.clearances.search(rake, now);

    for (const track of tracks) {
      const key = refKey(track);
      if (strays.get(key)?.failed !== false || !book.ways.isDescribed(track)) continue;
      // A train may stand across the boundary with a station that became live first.
      for (const rake of book.ways.neighbours(key).flatMap((next) => book.occupancy.on(refKey(next)))) {
        if (rake.state === 'present') this.clearances.spread(rake, now);
      }
      if (!strays.has(key)) continue;
      const lost = this.candidates.lostNear(key, LOOK_AHEAD.afterOutage);
      if (lost) book.step(lost.rake, lost.reach, 'linkDown', now);
      const position = book.entrances.standingOn(track, now) ?? positionOn(track);
      this.clearances.spread(lost?.rake ?? book.enter([position], now), now);
    }
  }
}

import { type Fact, type Instant, numberKey } from '@gwanje/contract';
import { type ElementRef, refKey } from '@gwanje/territory';
import type { Progress } from '../timetable/progress';
import type { TrainBook } from './book';
import type { Rake } from './occupancy';
import { positionOn } from './position';

/** A telegram and the occupation of its track come in separate frames, in no fixed order. */
export const TELEGRAM_WAITS_MS = 3000;

/** Gives a train the number that it has told a TWC station. Its own word stands above what was inferred. */
export class Telegrams {
  private readonly waiting = new Map<string, { track: ElementRef; number: string; untilMs: number }>();

  constructor(
    private readonly book: TrainBook,
    private readonly progress: Progress,
  ) {}

  observe(fact: Fact, now: Instant): void {
    if (fact.type !== 'telegram' || fact.number === undefined) return;
    const track = { station: fact.station, id: fact.id };
    this.waiting.set(refKey(track), {
      track,
      number: fact.number,
      untilMs: now.monotonicMs + TELEGRAM_WAITS_MS,
    });
  }

  /** Call after the describer has settled. */
  settle(now: Instant): void {
    const { occupancy } = this.book;
    for (const [key, { track, number, untilMs }] of this.waiting) {
      const [only, another] = occupancy.on(key).filter(({ state }) => state === 'present');
      const late = now.monotonicMs >= untilMs;
      if (!only && !late) continue;
      this.waiting.delete(key);
      const rake =
        only ?? (occupancy.strays.has(key) ? this.book.enter([positionOn(track)], now) : undefined);
      // Of two trains on one track, nothing tells which has spoken.
      if (rake && !another) this.identify(rake, number, now);
    }
  }

  private identify(rake: Rake, number: string, now: Instant): void {
    const { book } = this;
    const train = book.trainOf(rake);
    for (const other of book.withNumber(number))
      if (other !== rake && other.state !== 'present') book.end(other, 'deleted', now);
    if (numberKey(train.number) !== numberKey(number)) {
      const start = this.progress.startOf(book.entrances.claim(number, now), rake.head.position, now);
      book.write(rake, 'identified', { number, temporary: false, doubt: null, ...start }, now);
    } else if (train.doubt && book.withNumber(number).length === 1) {
      book.write(rake, 'identified', { doubt: null }, now);
    }
    book.flagDuplicates(rake, now);
  }
}

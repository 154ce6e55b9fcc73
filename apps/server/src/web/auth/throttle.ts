const FREE_FAILURES = 5;
const FORGIVEN_AFTER_MS = 900_000;
const GAP_MS = { least: 500, perFailure: 100, most: 5000 };
const MOST_SOURCES = 10_000;
/** A whole shift may log in at once from behind one proxy. */
const MOST_WAITING = { calm: 40, slowed: 2, strangers: 100 };

/** Where attempts come from: a browser that has logged in before, or else an address. */
export interface Source {
  key: string;
  known: boolean;
}

export interface Turn {
  waitMs: number;
  /** Call once. True if the source is being slowed. */
  end(succeeded: boolean): boolean;
}

interface Tally {
  failures: number;
  failedMs: number;
  nextTurnMs: number;
  waiting: number;
}

/**
 * Slows down a source that keeps giving wrong passwords. It never locks an account, ends no login, and still
 * lets the right password through, so nobody can shut an operator out by guessing.
 */
export class Throttle {
  /** The least recently used first. */
  private readonly tallies = new Map<string, Tally>();
  private strangersWaiting = 0;

  constructor(private readonly nowMs: () => number) {}

  /** Undefined when too many attempts are waiting already. */
  enter({ key, known }: Source): Turn | undefined {
    const tally = this.tallyOf(key);
    const nowMs = this.nowMs();
    if (nowMs > tally.failedMs + FORGIVEN_AFTER_MS) tally.failures = 0;
    const slowed = tally.failures >= FREE_FAILURES;
    if (tally.waiting >= MOST_WAITING[slowed ? 'slowed' : 'calm']) return undefined;
    if (!known && this.strangersWaiting >= MOST_WAITING.strangers) return undefined;

    const gapMs = Math.min(GAP_MS.most, GAP_MS.least + GAP_MS.perFailure * (tally.failures - FREE_FAILURES));
    const turnMs = slowed ? Math.max(nowMs, tally.nextTurnMs) : nowMs;
    if (slowed) tally.nextTurnMs = turnMs + gapMs;
    const count = (by: number): void => {
      tally.waiting += by;
      if (!known) this.strangersWaiting += by;
    };
    count(1);
    return {
      waitMs: turnMs - nowMs,
      end: (succeeded) => {
        count(-1);
        // A success forgives nothing, or one good account would let its owner guess at the others.
        if (!succeeded) Object.assign(tally, { failures: tally.failures + 1, failedMs: this.nowMs() });
        return slowed;
      },
    };
  }

  private tallyOf(key: string): Tally {
    const tally = this.tallies.get(key) ?? { failures: 0, failedMs: 0, nextTurnMs: 0, waiting: 0 };
    this.tallies.delete(key);
    this.tallies.set(key, tally);
    for (const oldest of this.tallies.keys()) {
      if (this.tallies.size <= MOST_SOURCES) break;
      this.tallies.delete(oldest);
    }
    return tally;
  }
}

import { evictOldest } from '../../common/util/evict-oldest';

const FREE_FAILURES = 5;
const RESET_AFTER_MS = 900_000;
const GAP_MS = { min: 500, perFailure: 100, max: 5000 };
const MAX_SOURCES = 10_000;
/** The normal limit allows a whole shift to log in at once from behind one proxy. */
const MAX_WAITING = { normal: 40, throttled: 2, unknown: 100 };

/** Where attempts come from: a browser that has logged in before (`known`), or else an IP address. */
interface LoginSource {
  key: string;
  known: boolean;
}

interface LoginAttempt {
  waitMs: number;
  /** Call once, with the result. Returns true if the source is being throttled. */
  end(succeeded: boolean): boolean;
}

interface SourceState {
  failures: number;
  failedMs: number;
  nextAttemptMs: number;
  waiting: number;
}

/**
 * Delays attempts from a source that keeps giving wrong passwords. It never locks an account or ends a login, and still
 * accepts the right password, so an attacker cannot lock an operator out by guessing.
 */
export class LoginThrottle {
  /** Ordered with the least recently used first. */
  private readonly sources = new Map<string, SourceState>();
  private unknownWaiting = 0;

  constructor(private readonly nowMs: () => number) {}

  /** Returns undefined if too many attempts are already waiting. */
  begin({ key, known }: LoginSource): LoginAttempt | undefined {
    const state = this.stateOf(key);
    const nowMs = this.nowMs();
    if (nowMs > state.failedMs + RESET_AFTER_MS) state.failures = 0;
    const throttled = state.failures >= FREE_FAILURES;
    if (state.waiting >= MAX_WAITING[throttled ? 'throttled' : 'normal']) return undefined;
    if (!known && this.unknownWaiting >= MAX_WAITING.unknown) return undefined;

    const gapMs = Math.min(GAP_MS.max, GAP_MS.min + GAP_MS.perFailure * (state.failures - FREE_FAILURES));
    const attemptMs = throttled ? Math.max(nowMs, state.nextAttemptMs) : nowMs;
    if (throttled) state.nextAttemptMs = attemptMs + gapMs;
    const count = (by: number): void => {
      state.waiting += by;
      if (!known) this.unknownWaiting += by;
    };
    count(1);
    return {
      waitMs: attemptMs - nowMs,
      end: (succeeded) => {
        count(-1);
        // A success does not reset the count, or the owner of one account could keep guessing at the others.
        if (!succeeded) Object.assign(state, { failures: state.failures + 1, failedMs: this.nowMs() });
        return throttled;
      },
    };
  }

  private stateOf(key: string): SourceState {
    const state = this.sources.get(key) ?? { failures: 0, failedMs: 0, nextAttemptMs: 0, waiting: 0 };
    this.sources.delete(key);
    this.sources.set(key, state);
    evictOldest(this.sources, MAX_SOURCES);
    return state;
  }
}

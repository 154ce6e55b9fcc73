import type { FieldReport, Instant } from '@gwanje/contract';

/** As long as a control may wait. A picture that is older than that is not one to act on. */
const MOST_AGE_MS = 5000;
/** So that a server on the edge does not flap. */
const PROMPT_FOR_MS = 2000;

/** Whether control takes the field's reports too late, as when it is overloaded or has been frozen. */
export class Lateness {
  private behindUntilMs = -Infinity;

  /** True if these are late. */
  note(reports: readonly FieldReport[], now: Instant): boolean {
    const late = now.wallMs - (reports.at(-1)?.at ?? now.wallMs) > MOST_AGE_MS;
    if (late) this.behindUntilMs = now.monotonicMs + PROMPT_FOR_MS;
    return late;
  }

  isOver(now: Instant): boolean {
    return now.monotonicMs >= this.behindUntilMs;
  }
}

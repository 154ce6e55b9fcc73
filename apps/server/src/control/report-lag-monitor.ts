import type { FieldReport, Instant } from '@gwanje/contract';

/** The same as a command's expiry time: a picture older than that must not be acted on. */
const MAX_REPORT_AGE_MS = 5000;
/** Reports must be on time for this long before the alarm clears, so that it does not flap. */
const RECOVERY_MS = 2000;

/** Detects that control handles the field's reports late, as when it is overloaded or has been frozen. */
export class ReportLagMonitor {
  private behindUntilMs = -Infinity;

  /** Returns true if these reports are late. */
  check(reports: readonly FieldReport[], now: Instant): boolean {
    const late = now.wallMs - (reports.at(-1)?.at ?? now.wallMs) > MAX_REPORT_AGE_MS;
    if (late) this.behindUntilMs = now.monotonicMs + RECOVERY_MS;
    return late;
  }

  hasRecovered(now: Instant): boolean {
    return now.monotonicMs >= this.behindUntilMs;
  }
}

import { translate } from '@gwanje/texts';
import type { Instant } from '@gwanje/contract';
import type { AlarmManager } from '../alarms/alarm-manager';
import type { AreaManager } from './area-manager';

/** Long enough to reload a page or change seats. */
const UNWATCHED_AFTER_MS = 60_000;
/** A user counts as present for this long after a web node last listed them. */
const PRESENCE_TIMEOUT_MS = 10_000;

const CONDITION = 'area.unwatched';

/** Raises an alarm for an area that nobody holds, or whose holder has no console open. */
export class UnattendedAreaMonitor {
  private readonly lastSeenMs = new Map<string, number>();
  private readonly unwatchedSinceMs = new Map<string, number>();

  constructor(
    private readonly areas: AreaManager,
    private readonly alarms: AlarmManager,
  ) {}

  get present(): string[] {
    return [...this.lastSeenMs.keys()].sort();
  }

  resume(now: Instant): void {
    for (const { id, condition } of [...this.alarms.alarms.values()]) {
      const gone = condition === CONDITION && !this.areas.areas.has(id.slice(CONDITION.length + 1));
      if (gone) this.alarms.clear(id, now);
    }
  }

  notePresence(users: readonly string[], now: Instant): void {
    for (const user of users) this.lastSeenMs.set(user, now.monotonicMs);
  }

  tick(now: Instant): void {
    for (const [user, seenMs] of this.lastSeenMs)
      if (now.monotonicMs > seenMs + PRESENCE_TIMEOUT_MS) this.lastSeenMs.delete(user);
    for (const { id: name, holder, mergedInto } of this.areas.areas.values()) {
      const id = `${CONDITION}/${name}`;
      if (mergedInto !== null || (holder !== null && this.lastSeenMs.has(holder))) {
        this.unwatchedSinceMs.delete(name);
        this.alarms.clear(id, now);
        continue;
      }
      const sinceMs = this.unwatchedSinceMs.get(name) ?? now.monotonicMs;
      this.unwatchedSinceMs.set(name, sinceMs);
      if (now.monotonicMs < sinceMs + UNWATCHED_AFTER_MS) continue;
      const text = holder
        ? translate('alarm.area.holderAbsent', { area: name, holder })
        : translate('alarm.area.unheld', { area: name });
      this.alarms.raise({ id, condition: CONDITION, text }, now);
      this.alarms.revise({ id, condition: CONDITION, text }, false, now);
    }
  }
}

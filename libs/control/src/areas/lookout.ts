import type { Instant } from '@gwanje/contract';
import type { AlarmBoard } from '../alarms/board';
import type { Areas } from './areas';

/** Long enough to reload a page or change seats. */
const UNWATCHED_AFTER_MS = 60_000;
/** Each web role says who is present far more often than this. */
const PRESENT_FOR_MS = 10_000;

const CONDITION = 'area.unwatched';

/** Raises an alarm for an area that nobody holds, or whose holder has no console open. */
export class Lookout {
  private readonly seenMs = new Map<string, number>();
  private readonly unwatchedSinceMs = new Map<string, number>();

  constructor(
    private readonly areas: Areas,
    private readonly alarms: AlarmBoard,
  ) {}

  get present(): string[] {
    return [...this.seenMs.keys()].sort();
  }

  resume(now: Instant): void {
    for (const { id, condition } of [...this.alarms.alarms.values()]) {
      const gone = condition === CONDITION && !this.areas.areas.has(id.slice(CONDITION.length + 1));
      if (gone) this.alarms.clear(id, now);
    }
  }

  see(users: readonly string[], now: Instant): void {
    for (const user of users) this.seenMs.set(user, now.monotonicMs);
  }

  tick(now: Instant): void {
    for (const [user, seenMs] of this.seenMs)
      if (now.monotonicMs > seenMs + PRESENT_FOR_MS) this.seenMs.delete(user);
    for (const { id: name, holder, mergedInto } of this.areas.areas.values()) {
      const id = `${CONDITION}/${name}`;
      if (mergedInto !== null || (holder !== null && this.seenMs.has(holder))) {
        this.unwatchedSinceMs.delete(name);
        this.alarms.clear(id, now);
        continue;
      }
      const sinceMs = this.unwatchedSinceMs.get(name) ?? now.monotonicMs;
      this.unwatchedSinceMs.set(name, sinceMs);
      if (now.monotonicMs < sinceMs + UNWATCHED_AFTER_MS) continue;
      const text = holder
        ? {
            en: `Area ${name} is not watched: ${holder} has no console open`,
            ko: `관제 구역 ${name} 감시 공백: ${holder}의 콘솔이 접속되어 있지 않음`,
          }
        : {
            en: `Area ${name} is not watched: nobody holds it`,
            ko: `관제 구역 ${name} 감시 공백: 담당자 없음`,
          };
      this.alarms.raise({ id, condition: CONDITION, text }, now);
      this.alarms.revise({ id, condition: CONDITION, text }, false, now);
    }
  }
}

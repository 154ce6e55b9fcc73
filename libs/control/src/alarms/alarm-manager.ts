import {
  type Alarm,
  type AlarmEvent,
  type Instant,
  type ShelveRequest,
  needsAttention,
} from '@gwanje/contract';
import { DEFAULT_PRIORITIES, type PrioritySetting } from '@gwanje/territory';
import type { FactLog } from '../fact-log';
import type { RailwayModel } from '../railway-model';
import { FloodDetector } from './flood-detector';

/** An alarm that is raised again within this time of leaving the list keeps its count. */
const COUNT_KEPT_MS = 3_600_000;
const MINUTE_MS = 60_000;

export type AlarmCause = Pick<Alarm, 'id' | 'condition' | 'text'> &
  Partial<Pick<Alarm, 'station' | 'element' | 'kind' | 'elementId' | 'link' | 'momentary'>>;

type AlarmFactDetails = { user?: string; raw?: number };

const NO_SUBJECT = { station: null, element: null, kind: null, elementId: null, link: null };
const UNACKNOWLEDGED = { acknowledged: false, acknowledgedBy: null, acknowledgedAt: null };

/** The alarm life cycle of ISA-18.2. Each ID has one alarm, which ends once cleared, acknowledged and not shelved. */
export class AlarmManager {
  readonly alarms: ReadonlyMap<string, Alarm>;
  private readonly flood: FloodDetector;
  private readonly shelvedUntilMs = new Map<string, number>();
  /** The counts of alarms that have left the list, oldest first. */
  private readonly recentlyEnded = new Map<string, { count: number; forgetMs: number }>();

  constructor(
    private readonly railway: RailwayModel,
    private readonly log: FactLog,
  ) {
    this.alarms = railway.ledger.of('alarm');
    this.flood = new FloodDetector(railway, log);
  }

  /** Checks the recovered alarms against the territory, whose priorities may have changed. */
  resume(now: Instant): void {
    for (const alarm of [...this.alarms.values()]) {
      const { id, shelved } = alarm;
      if (shelved) this.shelvedUntilMs.set(id, now.monotonicMs + Date.parse(shelved.until) - now.wallMs);
      const priority = this.priorityOf(alarm);
      if (priority === 'none') this.clear(id, now);
      else if (priority !== alarm.priority) this.record('changed', { ...alarm, priority }, now);
    }
  }

  raise(cause: AlarmCause, now: Instant, raw?: number): void {
    const before = this.alarms.get(cause.id);
    const priority = this.priorityOf(cause);
    if (priority === 'none' || (before?.active && !cause.momentary)) return;
    const time = this.railway.formatTime(now);
    const alarm: Alarm = {
      ...NO_SUBJECT,
      momentary: false,
      ...cause,
      ...UNACKNOWLEDGED,
      priority,
      active: true,
      count: ((before ?? this.recentlyEnded.get(cause.id))?.count ?? 0) + 1,
      raisedAt: before?.raisedAt ?? time,
      activatedAt: time,
      clearedAt: null,
      shelved: before?.shelved ?? null,
    };
    this.recentlyEnded.delete(cause.id);
    this.record('raised', alarm, now, { raw });
    if (needsAttention(alarm) && !(before && needsAttention(before))) this.flood.countAlarm(now);
  }

  /** Changes the text of an active alarm. If it is `worse`, it must be acknowledged again. */
  revise(cause: AlarmCause, worse: boolean, now: Instant): void {
    const before = this.alarms.get(cause.id);
    if (!before?.active || before.text.en === cause.text.en) return;
    this.record('changed', { ...before, ...cause, ...(worse && UNACKNOWLEDGED) }, now);
  }

  clear(id: string, now: Instant, raw?: number): void {
    const before = this.alarms.get(id);
    if (!before?.active) return;
    const clearedAt = this.railway.formatTime(now);
    this.record('cleared', { ...before, active: false, clearedAt }, now, { raw });
  }

  acknowledge(ids: readonly string[], user: string, now: Instant): string[] {
    const time = this.railway.formatTime(now);
    return this.updateEach(ids, 'acknowledged', user, now, (alarm) => {
      if (alarm.acknowledged) return undefined;
      const over = alarm.momentary && alarm.active && { active: false, clearedAt: time };
      return { ...alarm, ...over, acknowledged: true, acknowledgedBy: user, acknowledgedAt: time };
    });
  }

  shelve({ ids, minutes, reason }: ShelveRequest, user: string, now: Instant): string[] {
    const until = this.railway.formatTime({ wallMs: now.wallMs + minutes * MINUTE_MS });
    return this.updateEach(ids, 'shelved', user, now, (alarm) => {
      this.shelvedUntilMs.set(alarm.id, now.monotonicMs + minutes * MINUTE_MS);
      return { ...alarm, shelved: { until, by: user, reason } };
    });
  }

  /** An alarm that is still active must be acknowledged again. One that cleared while shelved leaves the list. */
  unshelve(ids: readonly string[], user: string | undefined, now: Instant): string[] {
    return this.updateEach(ids, 'unshelved', user, now, (alarm) => {
      if (!this.shelvedUntilMs.delete(alarm.id)) return undefined;
      return { ...alarm, ...(alarm.active ? UNACKNOWLEDGED : { acknowledged: true }), shelved: null };
    });
  }

  tick(now: Instant): void {
    for (const [id, untilMs] of this.shelvedUntilMs)
      if (untilMs <= now.monotonicMs) this.unshelve([id], undefined, now);
    for (const [id, { forgetMs }] of this.recentlyEnded) {
      if (forgetMs > now.monotonicMs) break;
      this.recentlyEnded.delete(id);
    }
    this.flood.tick(now);
  }

  private updateEach(
    ids: readonly string[],
    event: AlarmEvent,
    user: string | undefined,
    now: Instant,
    change: (alarm: Alarm) => Alarm | undefined,
  ): string[] {
    return [...new Set(ids)].filter((id) => {
      const before = this.alarms.get(id);
      const after = before && change(before);
      if (after) this.record(event, after, now, { user });
      return after !== undefined;
    });
  }

  private record(event: AlarmEvent, alarm: Alarm, now: Instant, more: AlarmFactDetails = {}): void {
    const ended = (!alarm.active && alarm.acknowledged && !alarm.shelved) || undefined;
    if (ended)
      this.recentlyEnded.set(alarm.id, { count: alarm.count, forgetMs: now.monotonicMs + COUNT_KEPT_MS });
    this.log.add({ type: 'alarm', event, alarm, ended, ...more }, now.wallMs);
  }

  private priorityOf({ condition, station, element }: AlarmCause): PrioritySetting {
    const rule = this.railway.territory.alarms.priorities.findLast(
      (each) =>
        each.condition === condition &&
        (each.station ?? station) === station &&
        (each.element ?? element) === element,
    );
    return rule?.priority ?? DEFAULT_PRIORITIES[condition] ?? 'none';
  }
}

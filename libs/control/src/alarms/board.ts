import {
  type Alarm,
  type AlarmEvent,
  type Instant,
  type ShelveRequest,
  wantsAttention,
} from '@gwanje/contract';
import { DEFAULT_PRIORITIES, type PrioritySetting } from '@gwanje/territory';
import type { FactLog } from '../fact-log';
import type { Plant } from '../plant';
import { FloodWatch } from './flood';

/** An alarm that returns within this time of leaving the list goes on counting. */
const COUNT_KEPT_MS = 3_600_000;
const MINUTE_MS = 60_000;

export type Cause = Pick<Alarm, 'id' | 'condition' | 'text'> &
  Partial<Pick<Alarm, 'station' | 'element' | 'kind' | 'elementId' | 'link' | 'momentary'>>;

const NO_SUBJECT = {
  station: null,
  element: null,
  kind: null,
  elementId: null,
  link: null,
  momentary: false,
};
const UNACKNOWLEDGED = { acknowledged: false, acknowledgedBy: null, acknowledgedAt: null };

/** The states of ISA-18.2. There is one alarm for each ID, until it is cleared, acknowledged and off the shelf. */
export class AlarmBoard {
  readonly alarms: ReadonlyMap<string, Alarm>;
  private readonly flood: FloodWatch;
  private readonly shelvedUntilMs = new Map<string, number>();
  /** Oldest first. */
  private readonly ended = new Map<string, { count: number; forgetMs: number }>();

  constructor(
    private readonly plant: Plant,
    private readonly log: FactLog,
  ) {
    this.alarms = plant.ledger.of('alarm');
    this.flood = new FloodWatch(plant, log);
  }

  /** Takes up the alarms of an earlier run, under a territory that may have changed. */
  resume(now: Instant): void {
    for (const alarm of [...this.alarms.values()]) {
      const { id, shelved } = alarm;
      if (shelved) this.shelvedUntilMs.set(id, now.monotonicMs + Date.parse(shelved.until) - now.wallMs);
      const priority = this.priorityOf(alarm);
      if (priority === 'none') this.clear(id, now);
      else if (priority !== alarm.priority) this.record('changed', { ...alarm, priority }, now);
    }
  }

  raise(cause: Cause, now: Instant, raw?: number): void {
    const before = this.alarms.get(cause.id);
    const priority = this.priorityOf(cause);
    if (priority === 'none' || (before?.active && !cause.momentary)) return;
    const time = this.plant.timeOf(now);
    const alarm: Alarm = {
      ...NO_SUBJECT,
      ...cause,
      ...UNACKNOWLEDGED,
      priority,
      active: true,
      count: ((before ?? this.ended.get(cause.id))?.count ?? 0) + 1,
      raisedAt: before?.raisedAt ?? time,
      activatedAt: time,
      clearedAt: null,
      shelved: before?.shelved ?? null,
    };
    this.ended.delete(cause.id);
    this.record('raised', alarm, now, { raw });
    if (wantsAttention(alarm) && !(before && wantsAttention(before))) this.flood.count(now);
  }

  /** Rewords an active alarm. One that has become worse must be acknowledged again. */
  revise(cause: Cause, worse: boolean, now: Instant): void {
    const before = this.alarms.get(cause.id);
    if (!before?.active || before.text.en === cause.text.en) return;
    this.record('changed', { ...before, ...cause, ...(worse && UNACKNOWLEDGED) }, now);
  }

  clear(id: string, now: Instant, raw?: number): void {
    const before = this.alarms.get(id);
    if (!before?.active) return;
    this.record('cleared', { ...before, active: false, clearedAt: this.plant.timeOf(now) }, now, { raw });
  }

  acknowledge(ids: readonly string[], user: string, now: Instant): string[] {
    const time = this.plant.timeOf(now);
    return this.changeEach(ids, 'acknowledged', user, now, (alarm) => {
      if (alarm.acknowledged) return undefined;
      const over = alarm.momentary && alarm.active && { active: false, clearedAt: time };
      return { ...alarm, ...over, acknowledged: true, acknowledgedBy: user, acknowledgedAt: time };
    });
  }

  shelve({ ids, minutes, reason }: ShelveRequest, user: string, now: Instant): string[] {
    const until = this.plant.timeOf({ wallMs: now.wallMs + minutes * MINUTE_MS });
    return this.changeEach(ids, 'shelved', user, now, (alarm) => {
      this.shelvedUntilMs.set(alarm.id, now.monotonicMs + minutes * MINUTE_MS);
      return { ...alarm, shelved: { until, by: user, reason } };
    });
  }

  /** An alarm that is still active comes back as new. One that has cleared meanwhile leaves the list. */
  unshelve(ids: readonly string[], user: string | undefined, now: Instant): string[] {
    return this.changeEach(ids, 'unshelved', user, now, (alarm) => {
      if (!this.shelvedUntilMs.delete(alarm.id)) return undefined;
      return { ...alarm, ...(alarm.active ? UNACKNOWLEDGED : { acknowledged: true }), shelved: null };
    });
  }

  tick(now: Instant): void {
    for (const [id, untilMs] of this.shelvedUntilMs)
      if (untilMs <= now.monotonicMs) this.unshelve([id], undefined, now);
    for (const [id, { forgetMs }] of this.ended) {
      if (forgetMs > now.monotonicMs) break;
      this.ended.delete(id);
    }
    this.flood.tick(now);
  }

  private changeEach(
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

  private record(
    event: AlarmEvent,
    alarm: Alarm,
    now: Instant,
    more: { user?: string; raw?: number } = {},
  ): void {
    const ended = (!alarm.active && alarm.acknowledged && !alarm.shelved) || undefined;
    if (ended) this.ended.set(alarm.id, { count: alarm.count, forgetMs: now.monotonicMs + COUNT_KEPT_MS });
    this.log.add({ type: 'alarm', event, alarm, ended, ...more }, now.wallMs);
  }

  private priorityOf({ condition, station, element }: Cause): PrioritySetting {
    const rule = this.plant.territory.alarms.priorities.findLast(
      (each) =>
        each.condition === condition &&
        (each.station ?? station) === station &&
        (each.element ?? element) === element,
    );
    return rule?.priority ?? DEFAULT_PRIORITIES[condition] ?? 'none';
  }
}

import { translate } from '@gwanje/texts';
import {
  type Actor,
  type Fact,
  type Instant,
  isRefusal,
  mayRemoveTag,
  type PlacedTag,
  type Refusal,
  refuse,
  type Tag,
  TAGGABLE_KINDS,
  type TagRequest,
} from '@gwanje/contract';
import { decodeState } from '@gwanje/protocol';
import { isRoute } from '@gwanje/territory';
import type { AlarmCause, AlarmManager } from '../alarms/alarm-manager';
import type { AreaManager } from '../areas/area-manager';
import type { CommandHandler } from '../commands/command-handler';
import type { FactLog } from '../fact-log';
import type { RailwayModel } from '../railway-model';
import { routePassesTag, describeTaggedElement } from './restrictions';
import { blockWarnings } from './block-warnings';

const MAX_TAGS = 5000;

type TaggedElement = Pick<Tag, 'station' | 'element' | 'kind' | 'elementId'>;

function alarmOf(condition: string, tag: Tag): Omit<AlarmCause, 'text'> {
  const { id, station, element, kind, elementId } = tag;
  return { id: `${condition}/${id}`, condition, station, element, kind, elementId };
}

/** Places and removes tags, and raises the alarms about them. What they forbid is in `restrictions.ts`. */
export class TagManager {
  private readonly tags: ReadonlyMap<string, Tag>;

  constructor(
    private readonly railway: RailwayModel,
    private readonly log: FactLog,
    private readonly parts: { alarms: AlarmManager; areas: AreaManager; commandHandler: CommandHandler },
  ) {
    this.tags = railway.ledger.of('tag');
  }

  /** Finds each tag's element again by name, since a new territory may give it another ID. */
  resume(now: Instant): void {
    for (const tag of [...this.tags.values()]) {
      const elements = this.railway.elementsOf(tag.station);
      const elementId = elements.find(({ kind, name }) => kind === tag.kind && name === tag.element)?.id;
      if (elementId === undefined) this.end(tag, now);
      else if (elementId !== tag.elementId)
        this.log.add({ type: 'tag', event: 'changed', tag: { ...tag, elementId } }, now.wallMs);
    }
  }

  /** The actor need not hold the area, so that anyone with the right can protect any place at once. */
  place(request: TagRequest, user: string, now: Instant): PlacedTag | Refusal {
    const { type, purpose, text, until, preview } = request;
    const subject = this.findElement(request);
    if (isRefusal(subject)) return subject;
    if (until && until <= now.wallMs) return refuse('invalid-request.untilPast');
    if (this.tags.size >= MAX_TAGS) return refuse('too-many-tags', { max: MAX_TAGS });
    const tag: Tag = {
      id: preview ? '' : String(this.log.nextSeq),
      ...subject,
      type,
      purpose,
      text,
      user,
      placedAt: this.railway.formatTime(now),
      until: until ? this.railway.formatTime({ wallMs: until }) : null,
    };
    if (!preview) {
      this.log.add({ type: 'tag', event: 'placed', tag, user }, now.wallMs);
      this.parts.commandHandler.withdrawBlocked();
    }
    return { ...tag, warnings: blockWarnings(this.railway, tag) };
  }

  extend(id: string, until: number | null, user: string, now: Instant): Tag | Refusal {
    const before = this.tags.get(id);
    if (!before) return refuse('no-such-tag', { id });
    if (until !== null && until <= now.wallMs) return refuse('invalid-request.untilPast');
    const tag = { ...before, until: until === null ? null : this.railway.formatTime({ wallMs: until }) };
    this.log.add({ type: 'tag', event: 'changed', tag, user }, now.wallMs);
    this.parts.alarms.clear(`tag.overdue/${id}`, now);
    return tag;
  }

  remove(id: string, reason: string | undefined, actor: Actor, now: Instant): Tag | Refusal {
    const tag = this.tags.get(id);
    if (!tag) return refuse('no-such-tag', { id });
    if (!mayRemoveTag(actor, tag, this.parts.areas.areaOf(tag.station))) {
      return refuse('not-yours', { user: tag.user });
    }
    this.end(tag, now, { user: actor.user, reason: reason || undefined });
    return tag;
  }

  /** Raises an alarm when a route is set over a block, which TTB and a station's own panel can do. */
  observe(fact: Fact, now: Instant): void {
    if (this.tags.size === 0 || fact.type !== 'indication' || fact.backlog) return;
    const route = this.railway.topology.element(fact);
    if (!route || !isRoute(route)) return;
    const isSet = (raw: number | null): boolean => raw !== null && decodeState(route.kind, raw).set;
    if (!isSet(fact.raw) || isSet(fact.previous)) return;
    for (const tag of this.tags.values()) {
      if (tag.type !== 'block' || !routePassesTag(this.railway, fact.station, route, tag)) continue;
      const element = describeTaggedElement(tag);
      const text = translate('alarm.tag.breached', { route: route.name, element });
      this.parts.alarms.raise({ ...alarmOf('tag.breached', tag), text, momentary: true }, now);
    }
  }

  tick(now: Instant): void {
    for (const tag of this.tags.values()) {
      if (tag.until === null || Date.parse(tag.until) > now.wallMs) continue;
      const text = translate('alarm.tag.overdue', { element: describeTaggedElement(tag), text: tag.text });
      this.parts.alarms.raise({ ...alarmOf('tag.overdue', tag), text }, now);
    }
  }

  private end(tag: Tag, now: Instant, note: { user?: string; reason?: string } = {}): void {
    this.log.add({ type: 'tag', event: 'removed', tag, ended: true, ...note }, now.wallMs);
    this.parts.alarms.clear(`tag.overdue/${tag.id}`, now);
  }

  private findElement({ station, kind, element }: TagRequest): TaggedElement | Refusal {
    const { elements } = this.railway.topology.station(station) ?? {};
    if (!elements) return refuse('no-such-station', { station });
    const [found, another] = (kind ? [kind] : TAGGABLE_KINDS).flatMap((wanted) =>
      elements
        .filter((each) => each.kind === wanted && each.name === element)
        .map(({ id }) => ({ station, element, kind: wanted, elementId: id })),
    );
    if (another) return refuse('wrong-element.tagAmbiguous', { station, element });
    const kinds = kind ?? 'track, switch, signal or route';
    return found ?? refuse('no-such-element.taggable', { station, kind: kinds, element });
  }
}

import {
  type Actor,
  type Explanation,
  type Fact,
  type Instant,
  mayRemoveTag,
  type PlacedTag,
  type Tag,
  TAGGABLE_KINDS,
  type TagRequest,
} from '@gwanje/contract';
import { decodeState } from '@gwanje/protocol';
import { isRoute } from '@gwanje/territory';
import type { AlarmBoard } from '../alarms/board';
import type { Areas } from '../areas/areas';
import type { Desk } from '../commands/desk';
import { explain, noSuchStation } from '../commands/target';
import type { FactLog } from '../fact-log';
import type { Plant } from '../plant';
import { isOver, subjectOfTag } from './restrictions';
import { warningsOf } from './warnings';

export const MOST_TAGS = 5000;

export type Tagged<Result = Tag> = Result | { refusal: Explanation };

const refused = (code: string, en: string, ko: string): Tagged<never> => ({ refusal: explain(code, en, ko) });
const noSuchTag = (id: string): Tagged<never> =>
  refused('no-such-tag', `There is no tag ${id}`, `표찰 ${id}이(가) 없습니다`);
const ALREADY_OVER = refused('invalid-request', '"until" is in the past', '"until"이 과거 시각입니다');

const subjectOf = ({ station, element, kind, elementId }: Tag) => ({ station, element, kind, elementId });

/** Places and removes tags, and raises the alarms about them. What they forbid is in `restrictions.ts`. */
export class Tags {
  private readonly tags: ReadonlyMap<string, Tag>;

  constructor(
    private readonly plant: Plant,
    private readonly log: FactLog,
    private readonly parts: { alarms: AlarmBoard; areas: Areas; desk: Desk },
  ) {
    this.tags = plant.ledger.of('tag');
  }

  /** A tag stays with its element's name, whatever ID a new territory gives that. */
  resume(now: Instant): void {
    for (const tag of [...this.tags.values()]) {
      const { elements } = this.plant.topology.station(tag.station) ?? {};
      const elementId = elements?.find(({ kind, name }) => kind === tag.kind && name === tag.element)?.id;
      if (elementId === undefined) this.end(tag, now);
      else if (elementId !== tag.elementId)
        this.log.add({ type: 'tag', event: 'changed', tag: { ...tag, elementId } }, now.wallMs);
    }
  }

  /** It needs no area: anyone who may place a tag may protect any place at once. */
  place(request: TagRequest, { user }: Actor, now: Instant): Tagged<PlacedTag> {
    const { type, purpose, text, until, preview } = request;
    const subject = this.find(request);
    if ('refusal' in subject) return subject;
    if (until && until <= now.wallMs) return ALREADY_OVER;
    if (this.tags.size >= MOST_TAGS)
      return refused(
        'too-many-tags',
        `There are ${MOST_TAGS} tags already`,
        `표찰이 이미 ${MOST_TAGS}개입니다`,
      );
    const tag: Tag = {
      id: preview ? '' : String(this.log.nextSeq),
      ...{ ...subject, type, purpose, text, user },
      placedAt: this.plant.timeOf(now),
      until: until ? this.plant.timeOf({ wallMs: until }) : null,
    };
    if (!preview) {
      this.log.add({ type: 'tag', event: 'placed', tag, user }, now.wallMs);
      this.parts.desk.withdrawBlocked();
    }
    return { ...tag, warnings: warningsOf(this.plant, tag) };
  }

  extend(id: string, until: number | null, { user }: Actor, now: Instant): Tagged {
    const before = this.tags.get(id);
    if (!before) return noSuchTag(id);
    if (until !== null && until <= now.wallMs) return ALREADY_OVER;
    const tag = { ...before, until: until === null ? null : this.plant.timeOf({ wallMs: until }) };
    this.log.add({ type: 'tag', event: 'changed', tag, user }, now.wallMs);
    this.parts.alarms.clear(`tag.overdue/${id}`, now);
    return tag;
  }

  remove(id: string, reason: string | undefined, actor: Actor, now: Instant): Tagged {
    const tag = this.tags.get(id);
    if (!tag) return noSuchTag(id);
    if (!mayRemoveTag(actor, tag, this.parts.areas.of(tag.station))) {
      return refused(
        'not-yours',
        `Only ${tag.user}, the station's controller or a supervisor may remove this tag`,
        `이 표찰은 ${tag.user}, 담당 관제사 또는 선임 관제사만 해제할 수 있습니다`,
      );
    }
    this.end(tag, now, { user: actor.user, reason: reason || undefined });
    return tag;
  }

  /** TTB and a station's own panel know nothing of blocks, so a route can be set over one all the same. */
  observe(fact: Fact, now: Instant): void {
    if (this.tags.size === 0 || fact.type !== 'indication' || fact.backlog) return;
    const route = this.plant.topology.element(fact);
    if (!route || !isRoute(route)) return;
    const isSet = (raw: number | null): boolean => raw !== null && decodeState(route.kind, raw).set;
    if (!isSet(fact.raw) || isSet(fact.previous)) return;
    for (const tag of this.tags.values()) {
      if (tag.type !== 'block' || !isOver(this.plant, fact.station, route, tag)) continue;
      const { en, ko } = subjectOfTag(tag);
      const text = {
        en: `Route ${route.name} was set although ${en} is blocked`,
        ko: `${ko} 사용중지 중에 진로 ${route.name} 설정됨`,
      };
      const condition = 'tag.breached';
      const cause = { id: `${condition}/${tag.id}`, condition, ...subjectOf(tag), text, momentary: true };
      this.parts.alarms.raise(cause, now);
    }
  }

  tick(now: Instant): void {
    for (const tag of this.tags.values()) {
      if (tag.until === null || Date.parse(tag.until) > now.wallMs) continue;
      const { en, ko } = subjectOfTag(tag);
      const text = {
        en: `The tag on ${en} is overdue: ${tag.text}`,
        ko: `${ko} 표찰 기한 경과: ${tag.text}`,
      };
      const condition = 'tag.overdue';
      this.parts.alarms.raise({ id: `${condition}/${tag.id}`, condition, ...subjectOf(tag), text }, now);
    }
  }

  private end(tag: Tag, now: Instant, note: { user?: string; reason?: string } = {}): void {
    this.log.add({ type: 'tag', event: 'removed', tag, ended: true, ...note }, now.wallMs);
    this.parts.alarms.clear(`tag.overdue/${tag.id}`, now);
  }

  private find({ station, kind, element }: TagRequest): Tagged<ReturnType<typeof subjectOf>> {
    const { elements } = this.plant.topology.station(station) ?? {};
    if (!elements) return { refusal: noSuchStation(station) };
    const [found, another] = (kind ? [kind] : TAGGABLE_KINDS).flatMap((wanted) =>
      elements
        .filter((each) => each.kind === wanted && each.name === element)
        .map(({ id }) => ({ station, element, kind: wanted, elementId: id })),
    );
    if (another) {
      return refused(
        'wrong-element',
        `${station} has more than one "${element}"; say which with "kind"`,
        `${station}에 "${element}"이(가) 둘 이상 있습니다. "kind"를 지정하십시오`,
      );
    }
    return (
      found ??
      refused(
        'no-such-element',
        `${station} has no ${kind ?? 'track, switch, signal or route'} "${element}"`,
        `${station}에 표찰을 걸 수 있는 "${element}"이(가) 없습니다`,
      )
    );
  }
}

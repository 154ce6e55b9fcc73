import {
  type Actor,
  type Area,
  type AreaCommand,
  type Briefing,
  byUrgency,
  type Explanation,
  type FactOf,
  type Instant,
} from '@gwanje/contract';
import { explain } from '../commands/target';
import type { Tracker } from '../commands/tracker';
import type { FactLog } from '../fact-log';
import type { Plant } from '../plant';
import { afterHandover, heldBy, type Holding, NOT_SUPERVISOR, notHolder } from './handover';

type Note = Pick<FactOf<'area'>, 'user' | 'reason' | 'briefing'>;

export const noSuchArea = (name: string): Explanation =>
  explain('no-such-area', `There is no area ${name}`, `관제 구역 ${name}이(가) 없습니다`);

/** Who holds each area of control. Merged areas have one holder, and change hands together. */
export class Areas {
  readonly areas: ReadonlyMap<string, Area>;
  private readonly ofStation = new Map<string, string>();

  constructor(
    private readonly plant: Plant,
    private readonly log: FactLog,
    private readonly tracker: Tracker,
  ) {
    this.areas = plant.ledger.of('area');
    for (const { name, stations } of plant.territory.areas)
      for (const code of stations) this.ofStation.set(code, name);
  }

  /** Brings the ledger into line with the territory. An area that keeps its name keeps its holder. */
  resume(now: Instant): void {
    const defined = new Map(this.plant.territory.areas.map(({ name, stations }) => [name, stations]));
    for (const area of [...this.areas.values()]) {
      if (!defined.has(area.id))
        this.log.add({ type: 'area', event: 'remove', area, ended: true }, now.wallMs);
      else if (area.mergedInto && !defined.has(area.mergedInto))
        this.write('split', { ...area, mergedInto: null }, now);
    }
    for (const [id, stations] of defined) {
      const before = this.areas.get(id);
      const fresh = { id, ...heldBy(null), since: this.plant.timeOf(now), mergedInto: null };
      if (before?.stations.join() !== stations.join())
        this.write('define', { ...fresh, ...before, stations }, now);
    }
  }

  of(station: string): Area | undefined {
    return this.areas.get(this.ofStation.get(station) ?? '');
  }

  /** Why someone may not command a station. A supervisor may where nobody holds it, and `claim` makes that so. */
  refusal({ user, rights }: Actor, station: string): Explanation | undefined {
    const area = this.of(station);
    if (!area || area.holder === user || (area.holder === null && rights.includes('supervise')))
      return undefined;
    return notHolder(area);
  }

  /** Call when someone whom `refusal` let through commands a station. */
  claim(actor: Actor, station: string, now: Instant): void {
    const area = this.of(station);
    if (area?.holder === null) this.apply({ action: 'take', area: area.id }, actor, now);
  }

  apply(command: AreaCommand, actor: Actor, now: Instant): Explanation | undefined {
    const area = this.areas.get(command.area);
    if (!area) return noSuchArea(command.area);
    if (command.action === 'merge') return this.merge(area, command.into, actor, now);
    if (command.action === 'split') return this.split(area, actor, now);
    const holding = afterHandover(area, command, actor);
    if ('code' in holding) return holding;
    const reason = command.action === 'seize' ? command.reason : command.action === 'offer' && command.note;
    const changesHands = holding.holder !== null && holding.holder !== area.holder;
    const briefing = changesHands ? this.briefing(area.id) : undefined;
    for (const each of this.groupOf(area)) {
      const note = { user: actor.user, reason: reason || undefined };
      this.write(command.action, { ...each, ...holding }, now, each === area ? { ...note, briefing } : note);
    }
    return undefined;
  }

  briefing(name: string): Briefing | undefined {
    const area = this.areas.get(name);
    if (!area) return undefined;
    const stations = new Set(this.groupOf(area).flatMap((each) => each.stations));
    const within = ({ station }: { station: string | null }): boolean =>
      station !== null && stations.has(station);
    const { ledger } = this.plant;
    return {
      alarms: [...ledger.of('alarm').values()].filter(within).sort(byUrgency),
      tags: [...ledger.of('tag').values()].filter(within),
      commands: [...this.tracker.open.values()].map(({ command }) => command).filter(within),
    };
  }

  private merge(area: Area, into: string, actor: Actor, now: Instant): Explanation | undefined {
    const other = this.areas.get(into);
    if (!other) return noSuchArea(into);
    const moving = area.mergedInto ? [area] : this.groupOf(area);
    if (this.groupOf(other).includes(area))
      return explain('area-merged', `${area.id} and ${into} are one already`, '이미 통합된 구역입니다');
    // A merge must never leave an area that was held with nobody.
    if (other.holder === null) return notHolder(other);
    const own = other.holder === actor.user && [null, actor.user].includes(area.holder);
    if (!own && !actor.rights.includes('supervise')) return NOT_SUPERVISOR;
    const holding: Holding = heldBy(other.holder);
    // What was on offer is no longer what the receiver was shown.
    for (const each of this.groupOf(other))
      if (each.offer || each.requestedBy) this.write('decline', { ...each, ...holding }, now, actor);
    const mergedInto = other.mergedInto ?? other.id;
    for (const each of moving) this.write('merge', { ...each, ...holding, mergedInto }, now, actor);
    return undefined;
  }

  private split(area: Area, actor: Actor, now: Instant): Explanation | undefined {
    if (area.holder !== actor.user && !actor.rights.includes('supervise')) return notHolder(area);
    const leaving = area.mergedInto ? [area] : this.groupOf(area).filter((each) => each !== area);
    if (leaving.length === 0)
      return explain('area-separate', `Area ${area.id} is not merged`, '통합된 구역이 아닙니다');
    for (const each of leaving)
      this.write('split', { ...each, ...heldBy(each.holder), mergedInto: null }, now, actor);
    return undefined;
  }

  private groupOf(area: Area): Area[] {
    const rootOf = ({ id, mergedInto }: Area): string => mergedInto ?? id;
    return [...this.areas.values()].filter((each) => rootOf(each) === rootOf(area));
  }

  private write(event: FactOf<'area'>['event'], area: Area, now: Instant, note: Note = {}): void {
    const was = this.areas.get(area.id)?.holder ?? null;
    const since = was === area.holder ? area.since : this.plant.timeOf(now);
    const { user, reason, briefing } = note;
    this.log.add({ type: 'area', event, area: { ...area, since }, was, user, reason, briefing }, now.wallMs);
  }
}

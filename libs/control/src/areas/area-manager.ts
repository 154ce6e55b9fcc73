import {
  type Actor,
  type Area,
  type AreaCommand,
  type Briefing,
  byUrgency,
  type FactOf,
  type Instant,
  isRefusal,
  type Refusal,
  refuse,
} from '@gwanje/contract';
import type { CommandTracker } from '../commands/command-tracker';
import type { FactLog } from '../fact-log';
import type { RailwayModel } from '../railway-model';
import { afterHandover, heldBy, type AreaHolding, NOT_SUPERVISOR, notHolder } from './handover';

type AreaFactDetails = Pick<FactOf<'area'>, 'user' | 'reason' | 'briefing'>;

/** Who holds each area of control. Merged areas have one holder, and change hands together. */
export class AreaManager {
  readonly areas: ReadonlyMap<string, Area>;
  private readonly areaNameByStation = new Map<string, string>();

  constructor(
    private readonly railway: RailwayModel,
    private readonly log: FactLog,
    private readonly tracker: CommandTracker,
  ) {
    this.areas = railway.ledger.of('area');
    for (const { name, stations } of railway.territory.areas)
      for (const code of stations) this.areaNameByStation.set(code, name);
  }

  /** Updates the ledger's areas to match the territory. An area that keeps its name keeps its holder. */
  resume(now: Instant): void {
    const defined = new Map(this.railway.territory.areas.map(({ name, stations }) => [name, stations]));
    for (const area of [...this.areas.values()]) {
      if (!defined.has(area.id))
        this.log.add({ type: 'area', event: 'remove', area, ended: true }, now.wallMs);
      else if (area.mergedInto && !defined.has(area.mergedInto))
        this.write('split', { ...area, mergedInto: null }, now);
    }
    for (const [id, stations] of defined) {
      const before = this.areas.get(id);
      const fresh = { id, ...heldBy(null), since: this.railway.formatTime(now), mergedInto: null };
      if (before?.stations.join() !== stations.join())
        this.write('define', { ...fresh, ...before, stations }, now);
    }
  }

  areaOf(station: string): Area | undefined {
    return this.areas.get(this.areaNameByStation.get(station) ?? '');
  }

  /** Refuses anyone but the holder of the station's area. A supervisor may also act in an area that nobody holds. */
  checkHolder({ user, rights }: Actor, station: string): Refusal | undefined {
    const area = this.areaOf(station);
    if (!area || area.holder === user || (area.holder === null && rights.includes('supervise')))
      return undefined;
    return notHolder(area);
  }

  /** Makes the actor the holder of an unheld area. Call it only after `checkHolder` has passed. */
  takeIfUnheld(actor: Actor, station: string, now: Instant): void {
    const area = this.areaOf(station);
    if (area?.holder === null) this.apply({ action: 'take', area: area.id }, actor, now);
  }

  apply(command: AreaCommand, actor: Actor, now: Instant): Refusal | undefined {
    const area = this.areas.get(command.area);
    if (!area) return refuse('no-such-area', { area: command.area });
    if (command.action === 'merge') return this.merge(area, command.into, actor, now);
    if (command.action === 'split') return this.split(area, actor, now);
    const holding = afterHandover(area, command, actor);
    if (isRefusal(holding)) return holding;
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
    const { ledger } = this.railway;
    return {
      alarms: [...ledger.of('alarm').values()].filter(within).sort(byUrgency),
      tags: [...ledger.of('tag').values()].filter(within),
      commands: [...this.tracker.open.values()].map(({ command }) => command).filter(within),
    };
  }

  private merge(area: Area, into: string, actor: Actor, now: Instant): Refusal | undefined {
    const other = this.areas.get(into);
    if (!other) return refuse('no-such-area', { area: into });
    const moving = area.mergedInto ? [area] : this.groupOf(area);
    if (this.groupOf(other).includes(area)) return refuse('area-merged', { area: area.id, into });
    // Merging into an unheld area would leave the merged one without a holder.
    if (other.holder === null) return notHolder(other);
    const own = other.holder === actor.user && [null, actor.user].includes(area.holder);
    if (!own && !actor.rights.includes('supervise')) return NOT_SUPERVISOR;
    const holding: AreaHolding = heldBy(other.holder);
    // A pending handover is called off, since the area is no longer what its receiver was shown.
    for (const each of this.groupOf(other))
      if (each.offer || each.requestedBy) this.write('decline', { ...each, ...holding }, now, actor);
    const mergedInto = other.mergedInto ?? other.id;
    for (const each of moving) this.write('merge', { ...each, ...holding, mergedInto }, now, actor);
    return undefined;
  }

  private split(area: Area, actor: Actor, now: Instant): Refusal | undefined {
    if (area.holder !== actor.user && !actor.rights.includes('supervise')) return notHolder(area);
    const leaving = area.mergedInto ? [area] : this.groupOf(area).filter((each) => each !== area);
    if (leaving.length === 0) return refuse('area-separate', { area: area.id });
    for (const each of leaving)
      this.write('split', { ...each, ...heldBy(each.holder), mergedInto: null }, now, actor);
    return undefined;
  }

  private groupOf(area: Area): Area[] {
    const rootOf = ({ id, mergedInto }: Area): string => mergedInto ?? id;
    return [...this.areas.values()].filter((each) => rootOf(each) === rootOf(area));
  }

  private write(event: FactOf<'area'>['event'], area: Area, now: Instant, note: AreaFactDetails = {}): void {
    const was = this.areas.get(area.id)?.holder ?? null;
    const since = was === area.holder ? area.since : this.railway.formatTime(now);
    const { user, reason, briefing } = note;
    this.log.add({ type: 'area', event, area: { ...area, since }, was, user, reason, briefing }, now.wallMs);
  }
}

import { translate } from '@gwanje/texts';
import {
  type Fact,
  type LinkFailure,
  type Instant,
  isServerCause,
  LINE_NAMES,
  LINE_TITLES,
  type LineName,
  type StationStatus,
  withCause,
} from '@gwanje/contract';
import type { Link } from '@gwanje/territory';
import type { RailwayModel } from '../railway-model';
import type { AlarmManager } from './alarm-manager';
import { systemAlarm } from './system-alarms';

/** A line's alarm waits this long, because two lines that fail together should raise only the link's alarm. */
const LINE_DELAY_MS = 2000;

const lostId = ({ name }: Link): string => `link.lost/${name}`;
const lineId = ({ name }: Link, line: LineName): string => `line.down/${name}/${line}`;

/** Raises one alarm per lost link, one per failed line of a redundant pair, and one for all stopped workers. */
export class LinkAlarms {
  private readonly changedLinks = new Set<Link>();
  private readonly lostBefore = new Map<Link, readonly string[]>();
  private readonly lineFailures = new Map<string, Partial<LinkFailure>>();
  private readonly lineDownSinceMs = new Map<string, number>();
  private readonly withoutWorker = new Set<string>();

  constructor(
    private readonly railway: RailwayModel,
    private readonly alarms: AlarmManager,
  ) {}

  /** Clears the alarms of links and lines that the territory no longer has. */
  resume(now: Instant): void {
    const possible = new Set(
      this.railway.territory.links.flatMap((link) => [
        lostId(link),
        ...(link.standby ? LINE_NAMES.map((line) => lineId(link, line)) : []),
      ]),
    );
    for (const { id, link } of [...this.alarms.alarms.values()]) {
      if (link !== null && !possible.has(id)) this.alarms.clear(id, now);
    }
  }

  observe(fact: Fact): void {
    const link = (fact.type === 'link' || fact.type === 'line') && this.railway.linkOf(fact.station);
    if (!link) return;
    this.changedLinks.add(link);
    if (fact.type === 'line' && fact.state === 'down') this.lineFailures.set(lineId(link, fact.line), fact);
    if (fact.type !== 'link') return;
    if (!fact.live && fact.cause === 'workerDown') this.withoutWorker.add(fact.station);
    else this.withoutWorker.delete(fact.station);
  }

  /** Call after each batch of reports, so that stations that were lost together share one alarm. */
  settle(now: Instant): void {
    if (this.changedLinks.size === 0) return;
    for (const link of this.changedLinks) {
      const statuses = link.stations.flatMap(({ code }) => this.railway.station(code)?.status ?? []);
      this.checkLink(link, statuses, now);
      const waiting = LINE_NAMES.filter((line) => link.standby && this.checkLine(link, line, statuses, now));
      if (waiting.length === 0) this.changedLinks.delete(link);
    }
    if (this.withoutWorker.size > 0) this.alarms.raise(systemAlarm('worker'), now);
    else this.alarms.clear(systemAlarm('worker').id, now);
  }

  private checkLink(link: Link, statuses: StationStatus[], now: Instant): void {
    const lost = statuses.filter(({ live, cause }) => !live && !isServerCause(cause));
    const codes = lost.map(({ code }) => code);
    const before = this.lostBefore.get(link);
    const settled = statuses.every((status) => status.live || lost.includes(status));
    if (!lost[0]) {
      if (settled) this.alarms.clear(lostId(link), now);
      return;
    }
    const which = statuses.length > 1 ? ` (${codes.join(', ')})` : '';
    const title = translate('alarm.link.lost', { link: link.name, stations: which });
    const text = withCause(title, { cause: lost[0].cause ?? undefined, detail: lost[0].detail });
    const cause = { id: lostId(link), condition: 'link.lost', link: link.name, station: lost[0].code, text };
    this.alarms.raise(cause, now);
    if (!settled) return;
    this.alarms.revise(cause, before !== undefined && codes.some((code) => !before.includes(code)), now);
    this.lostBefore.set(link, codes);
  }

  /** Returns true while the line's alarm is being delayed, and so must be checked again. */
  private checkLine(link: Link, line: LineName, statuses: StationStatus[], now: Instant): boolean {
    const id = lineId(link, line);
    const live = statuses.filter((status) => status.live);
    const failed = live.find(({ lines }) => lines[line] === 'down');
    if (!failed) {
      this.lineDownSinceMs.delete(id);
      if (live.length > 0 && live.every(({ lines }) => lines[line])) this.alarms.clear(id, now);
      return false;
    }
    const sinceMs = this.lineDownSinceMs.get(id) ?? now.monotonicMs;
    this.lineDownSinceMs.set(id, sinceMs);
    if (now.monotonicMs < sinceMs + LINE_DELAY_MS) return true;
    const title = translate('alarm.line.down', { line: LINE_TITLES[line], link: link.name });
    const text = withCause(title, this.lineFailures.get(id) ?? {});
    this.alarms.raise({ id, condition: 'line.down', link: link.name, station: failed.code, text }, now);
    return false;
  }
}

import { inBothLanguages } from '@gwanje/texts';
import {
  type Fact,
  type Failure,
  type Instant,
  isOurOwnCause,
  LINE_NAMES,
  LINE_TITLES,
  type LineName,
  type StationStatus,
  withCause,
} from '@gwanje/contract';
import type { Link } from '@gwanje/territory';
import type { Plant } from '../plant';
import type { AlarmBoard } from './board';
import { systemCause } from './system';

/** Two lines that fail together are one lost link, so a line's own alarm waits to see what the other does. */
const LINE_DELAY_MS = 2000;

const lostId = ({ name }: Link): string => `link.lost/${name}`;
const lineId = ({ name }: Link, line: LineName): string => `line.down/${name}/${line}`;

/** One alarm for a link however many stations it has lost, one for a failed line of two, and one for all workers. */
export class LinkAlarms {
  private readonly touched = new Set<Link>();
  private readonly lostBefore = new Map<Link, readonly string[]>();
  private readonly lineFailures = new Map<string, Partial<Failure>>();
  private readonly lineDownSinceMs = new Map<string, number>();
  private readonly withoutWorker = new Set<string>();

  constructor(
    private readonly plant: Plant,
    private readonly board: AlarmBoard,
  ) {}

  /** Clears the alarms of links and lines that the territory no longer has. */
  resume(now: Instant): void {
    const possible = new Set(
      this.plant.territory.links.flatMap((link) => [
        lostId(link),
        ...(link.standby ? LINE_NAMES.map((line) => lineId(link, line)) : []),
      ]),
    );
    for (const { id, link } of [...this.board.alarms.values()]) {
      if (link !== null && !possible.has(id)) this.board.clear(id, now);
    }
  }

  observe(fact: Fact): void {
    const link = (fact.type === 'link' || fact.type === 'line') && this.plant.linkOf(fact.station);
    if (!link) return;
    this.touched.add(link);
    if (fact.type === 'line' && fact.state === 'down') this.lineFailures.set(lineId(link, fact.line), fact);
    if (fact.type !== 'link') return;
    if (!fact.live && fact.cause === 'workerDown') this.withoutWorker.add(fact.station);
    else this.withoutWorker.delete(fact.station);
  }

  /** Call after each batch of reports, so that stations lost together are judged together. */
  settle(now: Instant): void {
    if (this.touched.size === 0) return;
    for (const link of this.touched) {
      const statuses = link.stations.flatMap(({ code }) => this.plant.station(code)?.status ?? []);
      this.judgeLink(link, statuses, now);
      const waiting = LINE_NAMES.filter((line) => link.standby && this.judgeLine(link, line, statuses, now));
      if (waiting.length === 0) this.touched.delete(link);
    }
    if (this.withoutWorker.size > 0) this.board.raise(systemCause('worker'), now);
    else this.board.clear(systemCause('worker').id, now);
  }

  private judgeLink(link: Link, statuses: StationStatus[], now: Instant): void {
    const lost = statuses.filter(({ live, cause }) => !live && !isOurOwnCause(cause));
    const codes = lost.map(({ code }) => code);
    const before = this.lostBefore.get(link);
    const settled = statuses.every((status) => status.live || lost.includes(status));
    if (!lost[0]) {
      if (settled) this.board.clear(lostId(link), now);
      return;
    }
    const which = statuses.length > 1 ? ` (${codes.join(', ')})` : '';
    const title = { en: `Link ${link.name} lost${which}`, ko: `${link.name} 통신 두절${which}` };
    const text = withCause(title, { cause: lost[0].cause ?? undefined, detail: lost[0].detail });
    const cause = { id: lostId(link), condition: 'link.lost', link: link.name, station: lost[0].code, text };
    this.board.raise(cause, now);
    if (!settled) return;
    this.board.revise(cause, before !== undefined && codes.some((code) => !before.includes(code)), now);
    this.lostBefore.set(link, codes);
  }

  /** True while it must be judged again as time passes. */
  private judgeLine(link: Link, line: LineName, statuses: StationStatus[], now: Instant): boolean {
    const id = lineId(link, line);
    const live = statuses.filter((status) => status.live);
    const failed = live.find(({ lines }) => lines[line] === 'down');
    if (!failed) {
      this.lineDownSinceMs.delete(id);
      if (live.length > 0 && live.every(({ lines }) => lines[line])) this.board.clear(id, now);
      return false;
    }
    const sinceMs = this.lineDownSinceMs.get(id) ?? now.monotonicMs;
    this.lineDownSinceMs.set(id, sinceMs);
    if (now.monotonicMs < sinceMs + LINE_DELAY_MS) return true;
    const down = { en: `of ${link.name} down`, ko: `장애 (${link.name})` };
    const title = inBothLanguages((language) => `${LINE_TITLES[line][language]} ${down[language]}`);
    const text = withCause(title, this.lineFailures.get(id) ?? {});
    this.board.raise({ id, condition: 'line.down', link: link.name, station: failed.code, text }, now);
    return false;
  }
}

import type { HistoryPage, HistoryQuery, Timeline, TimelineQuery } from '@gwanje/contract';
import { Database, HistoryReader, Moment, readTimeline } from '@gwanje/store';
import type { Element } from '@gwanje/territory';
import { Injectable } from '@nestjs/common';
import { Archive } from './archive';
import { fromDatabase, problem } from '../http/problem';
import { Territories } from '../territory/territories.service';
import { historyItemOf } from './history-item';

const USUAL_TIMELINE_MS = 3_600_000;

@Injectable()
export class History {
  constructor(
    private readonly archive: Archive,
    private readonly database: Database,
    private readonly territories: Territories,
  ) {}

  async page(query: HistoryQuery): Promise<HistoryPage> {
    if (query.cursor === undefined) await this.archive.caughtUp();
    const { facts, next } = await fromDatabase(new HistoryReader(this.database).page(query));
    const { timeZone } = this.territories.current.territory;
    return { items: facts.map((fact) => historyItemOf(fact, timeZone)), next };
  }

  async timeline(query: TimelineQuery): Promise<Timeline> {
    const { station, element: name } = query;
    const to = Math.min(query.to ?? Infinity, Date.now());
    const from = Math.min(to, query.from ?? to - USUAL_TIMELINE_MS);
    await this.archive.caughtUp();
    const kind = await fromDatabase(this.kindOf(query, to));
    const idIn = async (version?: number): Promise<number | undefined> =>
      (await this.elementIn(version, { ...query, kind }))?.id;
    const { spans, cut } = await fromDatabase(
      readTimeline(this.database, { station, element: name, kind, from, to, idIn }),
    );
    // Unless it was asked for, the time before the record begins is left off.
    if (query.from === undefined && spans.length > 1 && spans[0]?.cause === 'notRecorded') spans.shift();
    const timeOf = (at: number): string => this.territories.timeOf(at);
    return {
      kind,
      from: timeOf(spans[0]?.from ?? from),
      to: timeOf(to),
      cut,
      spans: spans.map((span) => ({ ...span, from: timeOf(span.from), to: timeOf(span.to) })),
    };
  }

  /** By today's territory or else by that of the time, as the element may since have gone. */
  private async kindOf(query: TimelineQuery, at: number): Promise<Element['kind']> {
    const versionThen = async (): Promise<number | undefined> =>
      (await (await Moment.at(this.database, at)).ledger()).territory;
    const found =
      (await this.elementIn(undefined, query)) ?? (await this.elementIn(await versionThen(), query));
    if (found) return found.kind;
    const { station, element } = query;
    throw problem('no-such-element.inHistory', { station, element });
  }

  private async elementIn(
    version: number | undefined,
    { station, element, kind }: TimelineQuery,
  ): Promise<Element | undefined> {
    const { stations } = (await this.territories.version(version)).territory;
    return stations
      .find(({ code }) => code === station)
      ?.elements.find((each) => each.name === element && each.kind === (kind ?? each.kind));
  }
}

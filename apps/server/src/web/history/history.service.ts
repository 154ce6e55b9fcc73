import type { HistoryPage, HistoryQuery, Timeline, TimelineQuery } from '@gwanje/contract';
import { Database, HistoryReader, StateAtSeq, readTimeline } from '@gwanje/store';
import type { Element } from '@gwanje/territory';
import { Injectable } from '@nestjs/common';
import { queryDatabase, refusalError } from '../http/errors';
import { TerritoryService } from '../territory/territory.service';
import { toHistoryItem } from './history-item';
import { JournalService } from './journal.service';

const DEFAULT_TIMELINE_MS = 3_600_000;

@Injectable()
export class HistoryService {
  constructor(
    private readonly journal: JournalService,
    private readonly database: Database,
    private readonly territories: TerritoryService,
  ) {}

  async page(query: HistoryQuery): Promise<HistoryPage> {
    if (query.cursor === undefined) await this.journal.waitUntilStored();
    const { facts, next } = await queryDatabase(new HistoryReader(this.database).page(query));
    const { timeZone } = this.territories.current.territory;
    return { items: facts.map((fact) => toHistoryItem(fact, timeZone)), next };
  }

  async timeline(query: TimelineQuery): Promise<Timeline> {
    const { station, element: name } = query;
    const to = Math.min(query.to ?? Infinity, Date.now());
    const from = Math.min(to, query.from ?? to - DEFAULT_TIMELINE_MS);
    await this.journal.waitUntilStored();
    const kind = await queryDatabase(this.findKind(query, to));
    const idIn = async (version?: number): Promise<number | undefined> =>
      (await this.findElement(version, { ...query, kind }))?.id;
    const { spans, cut } = await queryDatabase(
      readTimeline(this.database, { station, element: name, kind, from, to, idIn }),
    );
    // If the caller gave no start, the time before recording began is left out.
    if (query.from === undefined && spans.length > 1 && spans[0]?.cause === 'notRecorded') spans.shift();
    const timeOf = (at: number): string => this.territories.formatTime(at);
    return {
      kind,
      from: timeOf(spans[0]?.from ?? from),
      to: timeOf(to),
      cut,
      spans: spans.map((span) => ({ ...span, from: timeOf(span.from), to: timeOf(span.to) })),
    };
  }

  /** Looks in the current territory, and then in the one in force at `at`, as the element may have been removed. */
  private async findKind(query: TimelineQuery, at: number): Promise<Element['kind']> {
    const versionThen = async (): Promise<number | undefined> =>
      (await (await StateAtSeq.at(this.database, at)).ledger()).territory;
    const found =
      (await this.findElement(undefined, query)) ?? (await this.findElement(await versionThen(), query));
    if (found) return found.kind;
    const { station, element } = query;
    throw refusalError('no-such-element.inHistory', { station, element });
  }

  private async findElement(
    version: number | undefined,
    { station, element, kind }: TimelineQuery,
  ): Promise<Element | undefined> {
    const { stations } = (await this.territories.version(version)).territory;
    return stations
      .find(({ code }) => code === station)
      ?.elements.find((each) => each.name === element && each.kind === (kind ?? each.kind));
  }
}

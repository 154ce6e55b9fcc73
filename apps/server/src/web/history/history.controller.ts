import {
  type ExportProgress,
  exportProgressSchema,
  type ExportQuery,
  exportQuerySchema,
  type HistoryPage,
  historyPageSchema,
  type HistoryQuery,
  historyQuerySchema,
  type Timeline,
  type TimelineQuery,
  timelineQuerySchema,
  timelineSchema,
} from '@gwanje/contract';
import { Database, HistoryReader, StateAtSeq, readTimeline } from '@gwanje/store';
import type { Element } from '@gwanje/territory';
import { Controller, Get, Param, Query, type StreamableFile } from '@nestjs/common';
import { type Caller, CurrentCaller } from '../auth/access';
import { Endpoint } from '../http/endpoint';
import { queryDatabase, refusalError } from '../http/errors';
import { TerritoryService } from '../territory/territory.service';
import { ExportsService } from './exports.service';
import { toHistoryItem } from './history-item';
import { JournalService } from './journal.service';

const DEFAULT_TIMELINE_MS = 3_600_000;

@Controller('history')
export class HistoryController {
  constructor(
    private readonly journal: JournalService,
    private readonly database: Database,
    private readonly territories: TerritoryService,
    private readonly exports: ExportsService,
  ) {}

  @Get()
  @Endpoint('What has happened, newest first', historyPageSchema)
  async page(@Query({ schema: historyQuerySchema }) query: HistoryQuery): Promise<HistoryPage> {
    if (query.cursor === undefined) await this.journal.waitUntilStored();
    const { facts, next } = await queryDatabase(new HistoryReader(this.database).page(query));
    const { timeZone } = this.territories.current.territory;
    return { items: facts.map((fact) => toHistoryItem(fact, timeZone)), next };
  }

  @Get('timeline')
  @Endpoint("An element's states through a period, with the spans in which it was unknown", timelineSchema)
  async timeline(@Query({ schema: timelineQuerySchema }) query: TimelineQuery): Promise<Timeline> {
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

  @Get('export')
  @Endpoint('The same as a CSV or xlsx file, oldest first')
  export(
    @CurrentCaller() { username }: Caller,
    @Query({ schema: exportQuerySchema }) query: ExportQuery,
  ): Promise<StreamableFile> {
    return this.exports.start(username, query);
  }

  @Get('exports/:ticket')
  @Endpoint("How far one of the caller's exports has come", exportProgressSchema)
  progress(@CurrentCaller() { username }: Caller, @Param('ticket') ticket: string): ExportProgress {
    return this.exports.progress(username, ticket);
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

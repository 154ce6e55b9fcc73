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
import { Controller, Get, Param, Query, type StreamableFile } from '@nestjs/common';
import { CallerOf } from '../auth/login.guard';
import type { Caller } from '../auth/logins.service';
import { Answers } from '../http/answers';
import { Exports } from './exports.service';
import { History } from './history.service';

@Controller('history')
export class HistoryController {
  constructor(
    private readonly history: History,
    private readonly exports: Exports,
  ) {}

  @Get()
  @Answers('What has happened, newest first', historyPageSchema)
  page(@Query({ schema: historyQuerySchema }) query: HistoryQuery): Promise<HistoryPage> {
    return this.history.page(query);
  }

  @Get('timeline')
  @Answers("An element's states through a period, with the spans in which it was unknown", timelineSchema)
  timeline(@Query({ schema: timelineQuerySchema }) query: TimelineQuery): Promise<Timeline> {
    return this.history.timeline(query);
  }

  @Get('export')
  @Answers('The same as a CSV or xlsx file, oldest first')
  export(
    @CallerOf() { username }: Caller,
    @Query({ schema: exportQuerySchema }) query: ExportQuery,
  ): Promise<StreamableFile> {
    return this.exports.start(username, query);
  }

  @Get('exports/:ticket')
  @Answers("How far one of the caller's exports has come", exportProgressSchema)
  progress(@CallerOf() { username }: Caller, @Param('ticket') ticket: string): ExportProgress {
    return this.exports.progress(username, ticket);
  }
}

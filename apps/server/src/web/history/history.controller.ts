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
import { type Caller, CurrentCaller } from '../auth/access';
import { Endpoint } from '../http/endpoint';
import { ExportsService } from './exports.service';
import { HistoryService } from './history.service';

@Controller('history')
export class HistoryController {
  constructor(
    private readonly history: HistoryService,
    private readonly exports: ExportsService,
  ) {}

  @Get()
  @Endpoint('What has happened, newest first', historyPageSchema)
  page(@Query({ schema: historyQuerySchema }) query: HistoryQuery): Promise<HistoryPage> {
    return this.history.page(query);
  }

  @Get('timeline')
  @Endpoint("An element's states through a period, with the spans in which it was unknown", timelineSchema)
  timeline(@Query({ schema: timelineQuerySchema }) query: TimelineQuery): Promise<Timeline> {
    return this.history.timeline(query);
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
}

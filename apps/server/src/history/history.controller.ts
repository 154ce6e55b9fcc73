import { type HistoryPage, historyPageSchema, type HistoryQuery, historyQuerySchema } from '@gwanje/contract';
import { Controller, Get, Query } from '@nestjs/common';
import { Answers } from '../http/answers';
import { History } from './history.service';

@Controller('history')
export class HistoryController {
  constructor(private readonly history: History) {}

  @Get()
  @Answers('What has happened, newest first', historyPageSchema)
  page(@Query({ schema: historyQuerySchema }) query: HistoryQuery): Promise<HistoryPage> {
    return this.history.page(query);
  }
}

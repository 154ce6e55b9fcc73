import {
  type Punctuality,
  type PunctualityQuery,
  punctualityQuerySchema,
  punctualitySchema,
} from '@gwanje/contract';
import { Database, punctuality } from '@gwanje/store';
import { Controller, Get, Query } from '@nestjs/common';
import { JournalService } from '../history/journal.service';
import { Endpoint } from '../http/endpoint';
import { queryDatabase } from '../http/errors';

const DEFAULT_PERIOD_MS = 86_400_000;

@Controller('punctuality')
export class PunctualityController {
  constructor(
    private readonly journal: JournalService,
    private readonly database: Database,
  ) {}

  @Get()
  @Endpoint('How well trains kept their times in a period, by train and by station', punctualitySchema)
  async of(@Query({ schema: punctualityQuerySchema }) query: PunctualityQuery): Promise<Punctuality> {
    const { to = Date.now(), from = to - DEFAULT_PERIOD_MS, withinS } = query;
    await this.journal.waitUntilStored();
    return queryDatabase(punctuality(this.database, { from, to }, withinS));
  }
}

import {
  type Punctuality,
  type PunctualityQuery,
  punctualityQuerySchema,
  punctualitySchema,
} from '@gwanje/contract';
import { Database, punctuality } from '@gwanje/store';
import { Controller, Get, Query } from '@nestjs/common';
import { Archive } from '../history/archive';
import { Answers } from '../http/answers';
import { fromDatabase } from '../http/problem';

const DEFAULT_PERIOD_MS = 86_400_000;

@Controller('punctuality')
export class PunctualityController {
  constructor(
    private readonly archive: Archive,
    private readonly database: Database,
  ) {}

  @Get()
  @Answers('How well trains kept their times in a period, by train and by station', punctualitySchema)
  async of(@Query({ schema: punctualityQuerySchema }) query: PunctualityQuery): Promise<Punctuality> {
    const { to = Date.now(), from = to - DEFAULT_PERIOD_MS, withinS } = query;
    await this.archive.caughtUp();
    return fromDatabase(punctuality(this.database, { from, to }, withinS));
  }
}

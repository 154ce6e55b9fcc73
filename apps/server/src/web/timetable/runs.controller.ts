import {
  type RunList,
  runListSchema,
  type RunsQuery,
  runsQuerySchema,
  type TimetableChange,
  timetableChangeSchema,
} from '@gwanje/contract';
import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { Needs } from '../auth/access';
import { CallerOf } from '../auth/login.guard';
import type { Caller } from '../auth/logins.service';
import { Bus } from '../../common/bus/bus';
import { Answers } from '../http/answers';
import { unlessRefused } from '../http/refusals';

@Controller('timetable')
export class RunsController {
  constructor(private readonly bus: Bus) {}

  @Get('runs')
  @Answers("The timetable's trains on a day or in a period, with that day's changes", runListSchema)
  runs(@Query({ schema: runsQuerySchema }) query: RunsQuery): Promise<RunList> {
    return this.bus.ask('runs', query);
  }

  @Post('changes')
  @Needs('timetable')
  @Answers('Cancels, adds, holds or re-platforms one train on one day, and gives its run', runListSchema)
  async change(
    @CallerOf() { username: user }: Caller,
    @Body({ schema: timetableChangeSchema }) change: TimetableChange,
  ): Promise<RunList> {
    const { date } = unlessRefused(await this.bus.ask('amend', { change, user }));
    return this.runs({ date, number: change.number, limit: 1 });
  }
}

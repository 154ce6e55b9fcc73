import {
  type RunList,
  runListSchema,
  type RunsQuery,
  runsQuerySchema,
  type TimetableChange,
  timetableChangeSchema,
} from '@gwanje/contract';
import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ActionService } from '../actions/action.service';
import { Performs } from '../auth/access';
import { CallerOf } from '../auth/login.guard';
import type { Caller } from '../auth/logins.service';
import { Bus } from '../../common/bus/bus';
import { Answers } from '../http/answers';

@Controller('timetable')
export class RunsController {
  constructor(
    private readonly actions: ActionService,
    private readonly bus: Bus,
  ) {}

  @Get('runs')
  @Answers("The timetable's trains on a day or in a period, with that day's changes", runListSchema)
  runs(@Query({ schema: runsQuerySchema }) query: RunsQuery): Promise<RunList> {
    return this.bus.ask('runs', query);
  }

  @Post('changes')
  @Performs('amendTimetable')
  @Answers('Cancels, adds, holds or re-platforms one train on one day, and gives its run', runListSchema)
  async change(
    @CallerOf() caller: Caller,
    @Body({ schema: timetableChangeSchema }) change: TimetableChange,
  ): Promise<RunList> {
    const { date } = await this.actions.perform(caller, 'amendTimetable', { change });
    return this.runs({ date, number: change.number, limit: 1 });
  }
}

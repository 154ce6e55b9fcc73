import {
  type RunList,
  runListSchema,
  type RunsQuery,
  runsQuerySchema,
  type TimetableChange,
  timetableChangeSchema,
} from '@gwanje/contract';
import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { Bus } from '../../common/bus/bus';
import { ActionService } from '../actions/action.service';
import { type Caller, CurrentCaller, RequireActionRight } from '../auth/access';
import { Endpoint } from '../http/endpoint';

@Controller('timetable')
export class RunsController {
  constructor(
    private readonly actions: ActionService,
    private readonly bus: Bus,
  ) {}

  @Get('runs')
  @Endpoint("The timetable's trains on a day or in a period, with that day's changes", runListSchema)
  runs(@Query({ schema: runsQuerySchema }) query: RunsQuery): Promise<RunList> {
    return this.bus.request('runs', query);
  }

  @Post('changes')
  @RequireActionRight('amendTimetable')
  @Endpoint('Cancels, adds, holds or re-platforms one train on one day, and gives its run', runListSchema)
  async change(
    @CurrentCaller() caller: Caller,
    @Body({ schema: timetableChangeSchema }) change: TimetableChange,
  ): Promise<RunList> {
    const { date } = await this.actions.perform(caller, 'amendTimetable', { change });
    return this.runs({ date, number: change.number, limit: 1 });
  }
}

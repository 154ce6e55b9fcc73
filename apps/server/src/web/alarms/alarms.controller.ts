import {
  type AlarmIds,
  alarmIdsSchema,
  type AlarmList,
  alarmListSchema,
  alarmQuerySchema,
  type AlarmsChanged,
  alarmsChangedSchema,
  type ShelveRequest,
  shelveRequestSchema,
} from '@gwanje/contract';
import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ActionService } from '../actions/action.service';
import { Performs } from '../auth/access';
import { CallerOf } from '../auth/login.guard';
import type { Caller } from '../auth/logins.service';
import { Answers } from '../http/answers';
import { Alarms } from './alarms.service';

@Controller('alarms')
export class AlarmsController {
  constructor(
    private readonly alarms: Alarms,
    private readonly actions: ActionService,
  ) {}

  @Get()
  @Answers('The alarms that are active, unacknowledged or shelved, the most urgent first', alarmListSchema)
  list(@Query({ schema: alarmQuerySchema }) { station }: { station?: string }): AlarmList {
    return this.alarms.list(station);
  }

  @Post('acknowledge')
  @Performs('acknowledgeAlarms')
  @Answers('Acknowledges alarms', alarmsChangedSchema)
  async acknowledge(
    @CallerOf() caller: Caller,
    @Body({ schema: alarmIdsSchema }) { ids }: AlarmIds,
  ): Promise<AlarmsChanged> {
    return { changed: await this.actions.perform(caller, 'acknowledgeAlarms', { ids }) };
  }

  @Post('shelve')
  @Performs('shelveAlarms')
  @Answers('Silences alarms for a limited time', alarmsChangedSchema)
  async shelve(
    @CallerOf() caller: Caller,
    @Body({ schema: shelveRequestSchema }) request: ShelveRequest,
  ): Promise<AlarmsChanged> {
    return { changed: await this.actions.perform(caller, 'shelveAlarms', request) };
  }

  @Post('unshelve')
  @Performs('unshelveAlarms')
  @Answers('Takes alarms off the shelf before their time', alarmsChangedSchema)
  async unshelve(
    @CallerOf() caller: Caller,
    @Body({ schema: alarmIdsSchema }) { ids }: AlarmIds,
  ): Promise<AlarmsChanged> {
    return { changed: await this.actions.perform(caller, 'unshelveAlarms', { ids }) };
  }
}

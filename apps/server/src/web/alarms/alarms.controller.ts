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
import { RequireActionRight } from '../auth/access';
import { CurrentCaller } from '../auth/login.guard';
import type { Caller } from '../auth/logins.service';
import { Endpoint } from '../http/endpoint';
import { AlarmsService } from './alarms.service';

@Controller('alarms')
export class AlarmsController {
  constructor(
    private readonly alarms: AlarmsService,
    private readonly actions: ActionService,
  ) {}

  @Get()
  @Endpoint('The alarms that are active, unacknowledged or shelved, the most urgent first', alarmListSchema)
  list(@Query({ schema: alarmQuerySchema }) { station }: { station?: string }): AlarmList {
    return this.alarms.list(station);
  }

  @Post('acknowledge')
  @RequireActionRight('acknowledgeAlarms')
  @Endpoint('Acknowledges alarms', alarmsChangedSchema)
  async acknowledge(
    @CurrentCaller() caller: Caller,
    @Body({ schema: alarmIdsSchema }) { ids }: AlarmIds,
  ): Promise<AlarmsChanged> {
    return { changed: await this.actions.perform(caller, 'acknowledgeAlarms', { ids }) };
  }

  @Post('shelve')
  @RequireActionRight('shelveAlarms')
  @Endpoint('Silences alarms for a limited time', alarmsChangedSchema)
  async shelve(
    @CurrentCaller() caller: Caller,
    @Body({ schema: shelveRequestSchema }) request: ShelveRequest,
  ): Promise<AlarmsChanged> {
    return { changed: await this.actions.perform(caller, 'shelveAlarms', request) };
  }

  @Post('unshelve')
  @RequireActionRight('unshelveAlarms')
  @Endpoint('Takes alarms off the shelf before their time', alarmsChangedSchema)
  async unshelve(
    @CurrentCaller() caller: Caller,
    @Body({ schema: alarmIdsSchema }) { ids }: AlarmIds,
  ): Promise<AlarmsChanged> {
    return { changed: await this.actions.perform(caller, 'unshelveAlarms', { ids }) };
  }
}

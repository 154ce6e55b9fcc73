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
import { Needs } from '../auth/access';
import { CallerOf } from '../auth/login.guard';
import type { Caller } from '../auth/logins.service';
import { Bus } from '../../common/bus/bus';
import { Answers } from '../http/answers';
import { Alarms } from './alarms.service';

@Controller('alarms')
export class AlarmsController {
  constructor(
    private readonly alarms: Alarms,
    private readonly bus: Bus,
  ) {}

  @Get()
  @Answers('The alarms that are active, unacknowledged or shelved, the most urgent first', alarmListSchema)
  list(@Query({ schema: alarmQuerySchema }) { station }: { station?: string }): AlarmList {
    return this.alarms.list(station);
  }

  @Post('acknowledge')
  @Needs('alarms')
  @Answers('Acknowledges alarms', alarmsChangedSchema)
  async acknowledge(
    @CallerOf() { username: user }: Caller,
    @Body({ schema: alarmIdsSchema }) { ids }: AlarmIds,
  ): Promise<AlarmsChanged> {
    return { changed: await this.bus.ask('acknowledge', { ids, user }) };
  }

  @Post('shelve')
  @Needs('alarms')
  @Answers('Silences alarms for a limited time', alarmsChangedSchema)
  async shelve(
    @CallerOf() { username: user }: Caller,
    @Body({ schema: shelveRequestSchema }) request: ShelveRequest,
  ): Promise<AlarmsChanged> {
    return { changed: await this.bus.ask('shelve', { ...request, user }) };
  }

  @Post('unshelve')
  @Needs('alarms')
  @Answers('Takes alarms off the shelf before their time', alarmsChangedSchema)
  async unshelve(
    @CallerOf() { username: user }: Caller,
    @Body({ schema: alarmIdsSchema }) { ids }: AlarmIds,
  ): Promise<AlarmsChanged> {
    return { changed: await this.bus.ask('unshelve', { ids, user }) };
  }
}

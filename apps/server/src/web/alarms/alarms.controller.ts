import {
  type AlarmIds,
  alarmIdsSchema,
  type AlarmList,
  alarmListSchema,
  alarmQuerySchema,
  type AlarmsChanged,
  alarmsChangedSchema,
  byUrgency,
  isInFlood,
  type ShelveRequest,
  shelveRequestSchema,
} from '@gwanje/contract';
import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { LiveRailway } from '../../common/node/live-railway';
import { ActionService } from '../actions/action.service';
import { type Caller, CurrentCaller, RequireActionRight } from '../auth/access';
import { Endpoint } from '../http/endpoint';

@Controller('alarms')
export class AlarmsController {
  constructor(
    private readonly live: LiveRailway,
    private readonly actions: ActionService,
  ) {}

  @Get()
  @Endpoint('The alarms that are active, unacknowledged or shelved, the most urgent first', alarmListSchema)
  list(@Query({ schema: alarmQuerySchema }) { station }: { station?: string }): AlarmList {
    const { ledger } = this.live;
    const [flood = null] = ledger.of('flood').values();
    const items = [...ledger.of('alarm').values()]
      .filter((alarm) => alarm.station === (station ?? alarm.station))
      .sort(byUrgency)
      .map((alarm) => ({ ...alarm, flood: isInFlood(alarm, flood) }));
    return { items, flood };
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

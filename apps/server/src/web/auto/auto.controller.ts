import { type AutoCommand, autoCommandSchema, type AutoOverview, autoOverviewSchema } from '@gwanje/contract';
import { Body, Controller, Get, Post } from '@nestjs/common';
import { Bus } from '../../common/bus/bus';
import { ActionService } from '../actions/action.service';
import { type Caller, CurrentCaller, RequireActionRight } from '../auth/access';
import { Endpoint } from '../http/endpoint';

@Controller('auto')
export class AutoController {
  constructor(
    private readonly actions: ActionService,
    private readonly bus: Bus,
  ) {}

  @Get()
  @Endpoint(
    'The stations in AUTO and, for each train, what AUTO will do next or why it waits',
    autoOverviewSchema,
  )
  overview(): Promise<AutoOverview> {
    return this.bus.request('auto', null);
  }

  @Post('commands')
  @RequireActionRight('switchAuto')
  @Endpoint('Switches AUTO on or off, for a station or for one train', autoOverviewSchema)
  async command(
    @CurrentCaller() caller: Caller,
    @Body({ schema: autoCommandSchema }) command: AutoCommand,
  ): Promise<AutoOverview> {
    await this.actions.perform(caller, 'switchAuto', { command });
    return this.overview();
  }
}

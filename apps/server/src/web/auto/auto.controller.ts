import { type AutoCommand, autoCommandSchema, type AutoOverview, autoOverviewSchema } from '@gwanje/contract';
import { Body, Controller, Get, Post } from '@nestjs/common';
import { ActionService } from '../actions/action.service';
import { Performs } from '../auth/access';
import { CallerOf } from '../auth/login.guard';
import type { Caller } from '../auth/logins.service';
import { Bus } from '../../common/bus/bus';
import { Answers } from '../http/answers';

@Controller('auto')
export class AutoController {
  constructor(
    private readonly actions: ActionService,
    private readonly bus: Bus,
  ) {}

  @Get()
  @Answers(
    'The stations in AUTO and, for each train, what AUTO will do next or why it waits',
    autoOverviewSchema,
  )
  overview(): Promise<AutoOverview> {
    return this.bus.ask('auto', null);
  }

  @Post('commands')
  @Performs('switchAuto')
  @Answers('Switches AUTO on or off, for a station or for one train', autoOverviewSchema)
  async command(
    @CallerOf() caller: Caller,
    @Body({ schema: autoCommandSchema }) command: AutoCommand,
  ): Promise<AutoOverview> {
    await this.actions.perform(caller, 'switchAuto', { command });
    return this.overview();
  }
}

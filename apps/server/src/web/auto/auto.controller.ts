import { type AutoCommand, autoCommandSchema, type AutoOverview, autoOverviewSchema } from '@gwanje/contract';
import { Body, Controller, Get, Post } from '@nestjs/common';
import { Needs } from '../auth/access';
import { CallerOf } from '../auth/login.guard';
import { actorOf, type Caller } from '../auth/logins.service';
import { Bus } from '../../common/bus/bus';
import { Answers } from '../http/answers';
import { refusal } from '../http/refusals';

@Controller('auto')
export class AutoController {
  constructor(private readonly bus: Bus) {}

  @Get()
  @Answers(
    'The stations in AUTO and, for each train, what AUTO will do next or why it waits',
    autoOverviewSchema,
  )
  overview(): Promise<AutoOverview> {
    return this.bus.ask('auto', null);
  }

  @Post('commands')
  @Needs('command')
  @Answers('Switches AUTO on or off, for a station or for one train', autoOverviewSchema)
  async command(
    @CallerOf() caller: Caller,
    @Body({ schema: autoCommandSchema }) command: AutoCommand,
  ): Promise<AutoOverview> {
    const refused = await this.bus.ask('switchAuto', { command, actor: actorOf(caller) });
    if (refused) throw refusal(refused);
    return this.overview();
  }
}

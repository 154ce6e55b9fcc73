import {
  type AreaCommand,
  areaCommandSchema,
  type AreaList,
  areaListSchema,
  type Briefing,
  briefingSchema,
  rightsOf,
} from '@gwanje/contract';
import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import { ActionService } from '../actions/action.service';
import { Performs } from '../auth/access';
import { CallerOf } from '../auth/login.guard';
import { type Caller, Logins } from '../auth/logins.service';
import { Bus } from '../../common/bus/bus';
import { Answers } from '../http/answers';
import { problem } from '../http/problem';

@Controller('areas')
export class AreasController {
  constructor(
    private readonly logins: Logins,
    private readonly actions: ActionService,
    private readonly bus: Bus,
  ) {}

  @Get()
  @Answers('The areas of control, and who holds each', areaListSchema)
  list(): Promise<AreaList> {
    return this.bus.ask('areas', null);
  }

  @Get(':name/briefing')
  @Answers("An area's open alarms, tags and pending commands", briefingSchema)
  async briefing(@Param('name') name: string): Promise<Briefing> {
    const briefing = await this.bus.ask('briefing', name.normalize('NFC'));
    if (!briefing) throw problem('no-such-area', { area: name });
    return briefing;
  }

  @Post('commands')
  @Performs('changeArea')
  @Answers('Takes, releases, requests, hands over, seizes, merges or splits an area', areaListSchema)
  async command(
    @CallerOf() caller: Caller,
    @Body({ schema: areaCommandSchema }) command: AreaCommand,
  ): Promise<AreaList> {
    if (command.action === 'offer') this.checkCanHold(command.to);
    await this.actions.perform(caller, 'changeArea', { command });
    return this.list();
  }

  private checkCanHold(name: string): void {
    const user = this.logins.register.users.get(name);
    if (user && !user.disabled && rightsOf(user.role).includes('command')) return;
    throw problem('no-such-user.areaHolder', { user: name });
  }
}

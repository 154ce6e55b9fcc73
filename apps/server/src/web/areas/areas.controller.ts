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
import { Bus } from '../../common/bus/bus';
import { ActionService } from '../actions/action.service';
import { type Caller, CurrentCaller, RequireActionRight } from '../auth/access';
import { LoginsService } from '../auth/logins.service';
import { Endpoint } from '../http/endpoint';
import { refusalError } from '../http/errors';

@Controller('areas')
export class AreasController {
  constructor(
    private readonly logins: LoginsService,
    private readonly actions: ActionService,
    private readonly bus: Bus,
  ) {}

  @Get()
  @Endpoint('The areas of control, and who holds each', areaListSchema)
  list(): Promise<AreaList> {
    return this.bus.request('areas', null);
  }

  @Get(':name/briefing')
  @Endpoint("An area's open alarms, tags and pending commands", briefingSchema)
  async briefing(@Param('name') name: string): Promise<Briefing> {
    const briefing = await this.bus.request('briefing', name.normalize('NFC'));
    if (!briefing) throw refusalError('no-such-area', { area: name });
    return briefing;
  }

  @Post('commands')
  @RequireActionRight('changeArea')
  @Endpoint('Takes, releases, requests, hands over, seizes, merges or splits an area', areaListSchema)
  async command(
    @CurrentCaller() caller: Caller,
    @Body({ schema: areaCommandSchema }) command: AreaCommand,
  ): Promise<AreaList> {
    if (command.action === 'offer') this.checkCanHold(command.to);
    await this.actions.perform(caller, 'changeArea', { command });
    return this.list();
  }

  private checkCanHold(name: string): void {
    const user = this.logins.cache.users.get(name);
    if (user && !user.disabled && rightsOf(user.role).includes('command')) return;
    throw refusalError('no-such-user.areaHolder', { user: name });
  }
}

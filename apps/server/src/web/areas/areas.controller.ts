import {
  type AreaCommand,
  areaCommandSchema,
  type AreaList,
  areaListSchema,
  type Briefing,
  briefingSchema,
  rightsOf,
} from '@gwanje/contract';
import { noSuchArea } from '@gwanje/control';
import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import { Needs } from '../auth/access';
import { CallerOf } from '../auth/login.guard';
import { actorOf, type Caller, Logins } from '../auth/logins.service';
import { Bus } from '../../common/bus/bus';
import { Answers } from '../http/answers';
import { problem } from '../http/problem';
import { refusal } from '../http/refusals';

@Controller('areas')
export class AreasController {
  constructor(
    private readonly logins: Logins,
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
    if (!briefing) throw refusal(noSuchArea(name));
    return briefing;
  }

  @Post('commands')
  @Needs('command')
  @Answers('Takes, releases, requests, hands over, seizes, merges or splits an area', areaListSchema)
  async command(
    @CallerOf() caller: Caller,
    @Body({ schema: areaCommandSchema }) command: AreaCommand,
  ): Promise<AreaList> {
    if (command.action === 'offer') this.checkCanHold(command.to);
    const refused = await this.bus.ask('areaCommand', { command, actor: actorOf(caller) });
    if (refused) throw refusal(refused);
    return this.list();
  }

  private checkCanHold(name: string): void {
    const user = this.logins.register.users.get(name);
    if (user && !user.disabled && rightsOf(user.role).includes('command')) return;
    throw problem(
      404,
      'no-such-user',
      `There is no user ${name} who may hold an area`,
      `관제 구역을 담당할 수 있는 사용자 ${name}이(가) 없습니다`,
    );
  }
}

import {
  type Stack,
  type StackCommand,
  stackCommandSchema,
  stackListSchema,
  stackSchema,
} from '@gwanje/contract';
import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import { Needs } from '../auth/access';
import { CallerOf } from '../auth/login.guard';
import { actorOf, type Caller } from '../auth/logins.service';
import { Bus } from '../../common/bus/bus';
import { Answers } from '../http/answers';
import { refusal } from '../http/refusals';
import { LiveRailway } from '../../common/live-railway';

@Controller()
export class StacksController {
  constructor(
    private readonly live: LiveRailway,
    private readonly bus: Bus,
  ) {}

  @Get('stacks')
  @Answers('The stacked routes of every station that has any', stackListSchema)
  list(): { items: Stack[] } {
    return { items: [...this.live.ledger.of('stack').values()] };
  }

  @Post('stations/:code/stack')
  @Needs('command')
  @Answers("Adds, moves or removes a station's stacked routes, or resumes setting them", stackSchema)
  async change(
    @CallerOf() caller: Caller,
    @Param('code') station: string,
    @Body({ schema: stackCommandSchema }) command: StackCommand,
  ): Promise<Stack> {
    const answer = await this.bus.ask('stack', {
      station: station.normalize('NFC'),
      command,
      actor: actorOf(caller),
    });
    if ('code' in answer) throw refusal(answer);
    return answer;
  }
}

import {
  type Stack,
  type StackCommand,
  stackCommandSchema,
  stackListSchema,
  stackSchema,
} from '@gwanje/contract';
import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import { LiveRailway } from '../../common/node/live-railway';
import { ActionService } from '../actions/action.service';
import { type Caller, CurrentCaller, RequireActionRight } from '../auth/access';
import { Endpoint } from '../http/endpoint';

@Controller()
export class StacksController {
  constructor(
    private readonly live: LiveRailway,
    private readonly actions: ActionService,
  ) {}

  @Get('stacks')
  @Endpoint('The stacked routes of every station that has any', stackListSchema)
  list(): { items: Stack[] } {
    return { items: [...this.live.ledger.of('stack').values()] };
  }

  @Post('stations/:code/stack')
  @RequireActionRight('changeStack')
  @Endpoint("Adds, moves or removes a station's stacked routes, or resumes setting them", stackSchema)
  change(
    @CurrentCaller() caller: Caller,
    @Param('code') station: string,
    @Body({ schema: stackCommandSchema }) command: StackCommand,
  ): Promise<Stack> {
    return this.actions.perform(caller, 'changeStack', { station: station.normalize('NFC'), command });
  }
}

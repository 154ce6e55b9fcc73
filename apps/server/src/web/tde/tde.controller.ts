import {
  type Board,
  boardSchema,
  platformSchema,
  type TdeOverview,
  tdeOverviewSchema,
  type TdeRequest,
  tdeRequestSchema,
} from '@gwanje/contract';
import { Body, Controller, Delete, Get, Param, Post } from '@nestjs/common';
import { Bus } from '../../common/bus/bus';
import { ActionService } from '../actions/action.service';
import { type Caller, CurrentCaller, RequireActionRight } from '../auth/access';
import { Endpoint } from '../http/endpoint';

@Controller()
export class TdeController {
  constructor(
    private readonly actions: ActionService,
    private readonly bus: Bus,
  ) {}

  @Get('tde')
  @Endpoint("Every platform's board, and the codes that boards can be given", tdeOverviewSchema)
  overview(): Promise<TdeOverview> {
    return this.bus.request('boards', null);
  }

  @Post('stations/:code/tde')
  @RequireActionRight('showBoard')
  @Endpoint('Makes an announcement or, with any other type, overrides a board', boardSchema, 202)
  send(
    @CurrentCaller() caller: Caller,
    @Param('code') code: string,
    @Body({ schema: tdeRequestSchema }) request: TdeRequest,
  ): Promise<Board> {
    return this.actions.perform(caller, 'showBoard', { station: code.normalize('NFC'), request });
  }

  @Delete('stations/:code/tde/:platform')
  @RequireActionRight('handBackBoard')
  @Endpoint('Hands a board back to automatic', undefined, 204)
  async handBack(
    @CurrentCaller() caller: Caller,
    @Param('code') code: string,
    @Param('platform', { schema: platformSchema }) platform: number,
  ): Promise<void> {
    await this.actions.perform(caller, 'handBackBoard', { station: code.normalize('NFC'), platform });
  }
}

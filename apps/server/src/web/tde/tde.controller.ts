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
import { Needs } from '../auth/access';
import { CallerOf } from '../auth/login.guard';
import type { Caller } from '../auth/logins.service';
import { Bus } from '../../common/bus/bus';
import { Answers } from '../http/answers';
import { refusal } from '../http/refusals';

@Controller()
export class TdeController {
  constructor(private readonly bus: Bus) {}

  @Get('tde')
  @Answers("Every platform's board, and the codes that boards can be given", tdeOverviewSchema)
  overview(): Promise<TdeOverview> {
    return this.bus.ask('boards', null);
  }

  @Post('stations/:code/tde')
  @Needs('boards')
  @Answers('Makes an announcement or, with any other type, overrides a board', boardSchema, 202)
  async send(
    @CallerOf() { username: user }: Caller,
    @Param('code') code: string,
    @Body({ schema: tdeRequestSchema }) request: TdeRequest,
  ): Promise<Board> {
    const answer = await this.bus.ask('showBoard', { station: code.normalize('NFC'), request, user });
    if ('code' in answer) throw refusal(answer);
    return answer;
  }

  @Delete('stations/:code/tde/:platform')
  @Needs('boards')
  @Answers('Hands a board back to automatic', undefined, 204)
  async handBack(
    @CallerOf() { username: user }: Caller,
    @Param('code') code: string,
    @Param('platform', { schema: platformSchema }) platform: number,
  ): Promise<void> {
    const refused = await this.bus.ask('handBackBoard', { station: code.normalize('NFC'), platform, user });
    if (refused) throw refusal(refused);
  }
}

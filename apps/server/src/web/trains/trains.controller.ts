import { type Train, type TrainCommand, trainCommandSchema, trainListSchema } from '@gwanje/contract';
import { Body, Controller, Get, Post } from '@nestjs/common';
import { Needs } from '../auth/access';
import { CallerOf } from '../auth/login.guard';
import type { Caller } from '../auth/logins.service';
import { Bus } from '../../common/bus/bus';
import { Answers } from '../http/answers';
import { unlessRefused } from '../http/refusals';
import { LiveRailway } from '../../common/live-railway';

@Controller('trains')
export class TrainsController {
  constructor(
    private readonly live: LiveRailway,
    private readonly bus: Bus,
  ) {}

  @Get()
  @Answers('Every train number, and the track that it is on', trainListSchema)
  list(): { items: Train[] } {
    return { items: [...this.live.ledger.of('train').values()] };
  }

  @Post('commands')
  @Needs('trains')
  @Answers('Inserts, modifies, exchanges, moves, deletes, confirms or sends a train number', trainListSchema)
  async correct(
    @CallerOf() { username: user }: Caller,
    @Body({ schema: trainCommandSchema }) command: TrainCommand,
  ): Promise<{ items: Train[] }> {
    return { items: unlessRefused(await this.bus.ask('correct', { command, user })).trains };
  }
}

import { type Train, type TrainCommand, trainCommandSchema, trainListSchema } from '@gwanje/contract';
import { Body, Controller, Get, Post } from '@nestjs/common';
import { LiveRailway } from '../../common/node/live-railway';
import { ActionService } from '../actions/action.service';
import { type Caller, CurrentCaller, RequireActionRight } from '../auth/access';
import { Endpoint } from '../http/endpoint';

@Controller('trains')
export class TrainsController {
  constructor(
    private readonly live: LiveRailway,
    private readonly actions: ActionService,
  ) {}

  @Get()
  @Endpoint('Every train number, and the track that it is on', trainListSchema)
  list(): { items: Train[] } {
    return { items: [...this.live.ledger.of('train').values()] };
  }

  @Post('commands')
  @RequireActionRight('correctTrainNumber')
  @Endpoint('Inserts, modifies, exchanges, moves, deletes, confirms or sends a train number', trainListSchema)
  async correct(
    @CurrentCaller() caller: Caller,
    @Body({ schema: trainCommandSchema }) command: TrainCommand,
  ): Promise<{ items: Train[] }> {
    return { items: (await this.actions.perform(caller, 'correctTrainNumber', { command })).trains };
  }
}

import {
  type Acceptance,
  acceptanceSchema,
  type ConflictList,
  conflictListSchema,
  type Graph,
  type GraphQuery,
  graphQuerySchema,
  graphSchema,
} from '@gwanje/contract';
import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ActionService } from '../actions/action.service';
import { Performs } from '../auth/access';
import { CallerOf } from '../auth/login.guard';
import type { Caller } from '../auth/logins.service';
import { Bus } from '../../common/bus/bus';
import { Answers } from '../http/answers';
import { Graphs } from './graphs.service';

@Controller()
export class GraphController {
  constructor(
    private readonly graphs: Graphs,
    private readonly actions: ActionService,
    private readonly bus: Bus,
  ) {}

  @Get('graph')
  @Answers(
    "Each train's planned, actual and predicted times in a period, and the stations' distances",
    graphSchema,
  )
  graph(@Query({ schema: graphQuerySchema }) query: GraphQuery): Promise<Graph> {
    return this.graphs.of(query);
  }

  @Get('conflicts')
  @Answers('Where trains will hinder each other in the next 30 minutes, with remedies', conflictListSchema)
  conflicts(): Promise<ConflictList> {
    return this.bus.ask('conflicts', null);
  }

  @Post('conflicts/accept')
  @Performs('acceptRemedy')
  @Answers('Changes the plan as a remedy says, and gives the conflicts that are left', conflictListSchema)
  accept(
    @CallerOf() caller: Caller,
    @Body({ schema: acceptanceSchema }) acceptance: Acceptance,
  ): Promise<ConflictList> {
    return this.actions.perform(caller, 'acceptRemedy', { acceptance });
  }
}

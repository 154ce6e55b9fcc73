import {
  type RemedyAcceptance,
  remedyAcceptanceSchema,
  type ConflictList,
  conflictListSchema,
  type TrainGraph,
  type GraphQuery,
  graphQuerySchema,
  graphSchema,
} from '@gwanje/contract';
import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { Bus } from '../../common/bus/bus';
import { ActionService } from '../actions/action.service';
import { type Caller, CurrentCaller, RequireActionRight } from '../auth/access';
import { Endpoint } from '../http/endpoint';
import { GraphService } from './graph.service';

@Controller()
export class GraphController {
  constructor(
    private readonly graphs: GraphService,
    private readonly actions: ActionService,
    private readonly bus: Bus,
  ) {}

  @Get('graph')
  @Endpoint(
    "Each train's planned, actual and predicted times in a period, and the stations' distances",
    graphSchema,
  )
  graph(@Query({ schema: graphQuerySchema }) query: GraphQuery): Promise<TrainGraph> {
    return this.graphs.build(query);
  }

  @Get('conflicts')
  @Endpoint('Where trains will hinder each other in the next 30 minutes, with remedies', conflictListSchema)
  conflicts(): Promise<ConflictList> {
    return this.bus.request('conflicts', null);
  }

  @Post('conflicts/accept')
  @RequireActionRight('acceptRemedy')
  @Endpoint('Changes the plan as a remedy says, and gives the conflicts that are left', conflictListSchema)
  accept(
    @CurrentCaller() caller: Caller,
    @Body({ schema: remedyAcceptanceSchema }) acceptance: RemedyAcceptance,
  ): Promise<ConflictList> {
    return this.actions.perform(caller, 'acceptRemedy', { acceptance });
  }
}

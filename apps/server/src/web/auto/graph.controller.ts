import {
  type ConflictList,
  conflictListSchema,
  formatTime,
  type GraphQuery,
  graphQuerySchema,
  graphSchema,
  type RemedyAcceptance,
  remedyAcceptanceSchema,
  type TrainGraph,
  trainNumberKey,
} from '@gwanje/contract';
import { callsMade, Database } from '@gwanje/store';
import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { Bus } from '../../common/bus/bus';
import { ActionService } from '../actions/action.service';
import { type Caller, CurrentCaller, RequireActionRight } from '../auth/access';
import { Endpoint } from '../http/endpoint';
import { TerritoryService } from '../territory/territory.service';

/** Actual times are looked up this far before and after the planned ones. */
const MARGIN_MS = 6 * 3_600_000;

@Controller()
export class GraphController {
  constructor(
    private readonly database: Database,
    private readonly territories: TerritoryService,
    private readonly actions: ActionService,
    private readonly bus: Bus,
  ) {}

  @Get('graph')
  @Endpoint(
    "Each train's planned, actual and predicted times in a period, and the stations' distances",
    graphSchema,
  )
  async graph(@Query({ schema: graphQuerySchema }) query: GraphQuery): Promise<TrainGraph> {
    const graph = await this.bus.request('graph', query);
    const { timeZone } = this.territories.current.territory;
    const runs = new Map(graph.runs.map((run) => [`${run.date} ${trainNumberKey(run.number)}`, run]));
    const period = { from: Infinity, to: -Infinity };
    for (const { planned } of graph.runs.flatMap(({ calls }) => calls)) {
      const atMs = Date.parse(planned.arrive ?? planned.depart ?? graph.now);
      period.from = Math.min(period.from, atMs - MARGIN_MS);
      period.to = Math.max(period.to, atMs + MARGIN_MS);
    }
    // If the database is down, the graph still shows the plan and the predictions. An alarm reports the outage.
    const actualCalls = runs.size > 0 ? await callsMade(this.database, period).catch(() => []) : [];
    for (const { date, train, call, station, event, atMs } of actualCalls) {
      const entry = runs.get(`${date} ${train}`)?.calls[call];
      if (entry?.station === station)
        entry.actual[event === 'arrival' ? 'arrive' : 'depart'] = formatTime(atMs, timeZone);
    }
    return graph;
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

import { formatTime, type TrainGraph, type GraphQuery, trainNumberKey } from '@gwanje/contract';
import { callsMade, Database } from '@gwanje/store';
import { Injectable } from '@nestjs/common';
import { Bus } from '../../common/bus/bus';
import { TerritoryService } from '../territory/territory.service';

/** Actual times are looked up this far before and after the planned ones. */
const MARGIN_MS = 6 * 3_600_000;

@Injectable()
export class GraphService {
  constructor(
    private readonly bus: Bus,
    private readonly database: Database,
    private readonly territories: TerritoryService,
  ) {}

  async build(query: GraphQuery): Promise<TrainGraph> {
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
}

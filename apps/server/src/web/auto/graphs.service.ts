import { formatTime, type Graph, type GraphQuery, numberKey } from '@gwanje/contract';
import { callsMade, Database } from '@gwanje/store';
import { Injectable } from '@nestjs/common';
import { Bus } from '../../common/bus/bus';
import { Territories } from '../territory/territories.service';

/** How early or late a train can be, and still have its times found. */
const MARGIN_MS = 6 * 3_600_000;

@Injectable()
export class Graphs {
  constructor(
    private readonly bus: Bus,
    private readonly database: Database,
    private readonly territories: Territories,
  ) {}

  async of(query: GraphQuery): Promise<Graph> {
    const graph = await this.bus.ask('graph', query);
    const { timeZone } = this.territories.current.territory;
    const runs = new Map(graph.runs.map((run) => [`${run.date} ${numberKey(run.number)}`, run]));
    const period = { from: Infinity, to: -Infinity };
    for (const { planned } of graph.runs.flatMap(({ calls }) => calls)) {
      const atMs = Date.parse(planned.arrive ?? planned.depart ?? graph.now);
      period.from = Math.min(period.from, atMs - MARGIN_MS);
      period.to = Math.max(period.to, atMs + MARGIN_MS);
    }
    // The room keeps its plan and predictions while the database is away, and an alarm says that it is.
    const made = runs.size > 0 ? await callsMade(this.database, period).catch(() => []) : [];
    for (const { date, train, call, station, event, atMs } of made) {
      const entry = runs.get(`${date} ${train}`)?.calls[call];
      if (entry?.station === station)
        entry.actual[event === 'arrival' ? 'arrive' : 'depart'] = formatTime(atMs, timeZone);
    }
    return graph;
  }
}

import type {
  Actor,
  AreaList,
  AutoOverview,
  Briefing,
  Command,
  ConflictList,
  TrainGraph,
  GraphQuery,
  Instant,
  LedgerSnapshot,
  OfferedAction,
  RunList,
  RunsQuery,
  TdeOverview,
} from '@gwanje/contract';
import { listRuns } from '../timetable/run-list';
import type { Rules } from './rules';

/** What can be read from the centre without changing it. */
export interface Queries {
  command(id: string): Command | undefined;
  offers(query: { station: string; elementId?: number; actor?: Actor }): OfferedAction[] | undefined;
  runs(query: RunsQuery): RunList;
  boards(query: null): TdeOverview;
  areas(query: null): AreaList;
  briefing(area: string): Briefing | undefined;
  auto(query: null): AutoOverview;
  graph(query: GraphQuery): TrainGraph;
  conflicts(query: null): ConflictList;
  ledger(query: null): LedgerSnapshot;
}

export type QueryName = keyof Queries;
export type QueryParams<Name extends QueryName> = Parameters<Queries[Name]>[0];
export type QueryResult<Name extends QueryName> = ReturnType<Queries[Name]>;

export const QUERY_HANDLERS: {
  [Name in QueryName]: (rules: Rules, query: QueryParams<Name>, now: Instant) => QueryResult<Name>;
} = {
  command: ({ tracker }, id) => tracker.recent.get(id),
  offers: ({ commandHandler }, { station, elementId, actor }) =>
    commandHandler.offers(station, elementId, actor),
  runs: ({ traffic }, query, now) => listRuns(traffic, query, now.wallMs),
  boards: ({ traffic }) => traffic.boards.overview(),
  areas: ({ areas, areaMonitor }) => ({ items: [...areas.areas.values()], present: areaMonitor.present }),
  briefing: ({ areas }, name) => areas.briefing(name),
  auto: ({ dispatcher }, _, now) => dispatcher.autoOverview(now),
  graph: ({ dispatcher }, query, now) => dispatcher.graph(query, now),
  conflicts: ({ dispatcher }, _, now) => dispatcher.conflicts(now),
  ledger: ({ railway }) => railway.ledger.snapshot(),
};

export const QUERY_NAMES = Object.keys(QUERY_HANDLERS) as QueryName[];

import type {
  RemedyAcceptance,
  AutoCommand,
  AutoOverview,
  ConflictList,
  Fact,
  TrainGraph,
  GraphQuery,
  Instant,
  Refusal,
  Stack,
  StackCommand,
  TimetableChange,
} from '@gwanje/contract';
import type { AutomaticCommands } from '../commands/automatic-commands';
import type { FactLog } from '../fact-log';
import type { Traffic } from '../traffic';

/** AUTO, stacks and the forecast. They build on this project, so the host passes them in from `@gwanje/dispatch`. */
export interface Dispatcher {
  resume(now: Instant): void;
  observe(fact: Fact, now: Instant): void;
  tick(now: Instant): void;
  switchAuto(command: AutoCommand, user: string, now: Instant): Refusal | undefined;
  changeStack(station: string, command: StackCommand, user: string, now: Instant): Stack | Refusal;
  /** The changes of plan that a remedy makes, and the station at which it makes them. */
  findRemedy(
    acceptance: RemedyAcceptance,
    now: Instant,
  ): { station: string; changes: TimetableChange[] } | Refusal;
  autoOverview(now: Instant): AutoOverview;
  conflicts(now: Instant): ConflictList;
  graph(query: GraphQuery, now: Instant): TrainGraph;
}

export type DispatcherFactory = (traffic: Traffic, log: FactLog, commands: AutomaticCommands) => Dispatcher;

import type {
  Acceptance,
  Actor,
  AlarmIds,
  AreaCommand,
  AreaList,
  AutoCommand,
  AutoOverview,
  Board,
  Briefing,
  Command,
  ConflictList,
  Explanation,
  Fact,
  FactBody,
  FieldReport,
  Graph,
  GraphQuery,
  LinkReadings,
  NodeStatus,
  OfferedAction,
  Order,
  Orphan,
  PlacedTag,
  RunList,
  RunsQuery,
  ShelveRequest,
  Stack,
  StackCommand,
  TagRequest,
  TdeOverview,
  TdeRequest,
  TimetableChange,
  TracedFrame,
  TrainCommand,
} from '@gwanje/contract';
import type { Corrected, Receipt, Submission, Tagged } from '@gwanje/control';
import type { Timetable } from '@gwanje/territory';

export interface Topics {
  /** Field to control. */
  reports: FieldReport[];
  /** Control to field. */
  orders: Order;
  /** Control to field: orders to drop if they are still unsent. */
  withdrawals: string[];
  /** Control to web, in order. */
  facts: Fact[];
  /** Web to control: something to put on record. */
  notes: FactBody;
  /** Web to control, with every heartbeat: the users who could hold an area and have a console open. */
  presence: string[];
  /** Web to field: every link that someone is analysing there. It lapses unless it is repeated. */
  taps: { from: string; links: string[] };
  /** Field to web, for those links. */
  frames: { link: string; frames: TracedFrame[] };
  /** Between nodes, `reports` and `orders` travel as these. `retold` links have their whole state in the reports. */
  dispatches: { from: string; n: number; reports: FieldReport[]; retold?: string[] };
  directedOrders: { to: string; order: Order };
  retell: { to: string; links: string[] };
}

type ByUser<Request> = Request & { user: string };
type ByActor<Request> = Request & { actor: Actor };

/** What web asks of control, or else of everyone. */
export interface Questions {
  submit(submission: Submission): Receipt;
  command(id: string): Command | undefined;
  offers(question: ByActor<{ station: string; elementId?: number }>): OfferedAction[] | undefined;
  acknowledge(question: ByUser<AlarmIds>): string[];
  shelve(question: ByUser<ShelveRequest>): string[];
  unshelve(question: ByUser<AlarmIds>): string[];
  correct(question: ByUser<{ command: TrainCommand }>): Corrected;
  runs(query: RunsQuery): RunList;
  amend(question: ByUser<{ change: TimetableChange }>): { date: string } | { refusal: Explanation };
  useTimetable(question: ByUser<{ timetable?: Timetable; name: string }>): void;
  boards(question: null): TdeOverview;
  showBoard(question: ByUser<{ station: string; request: TdeRequest }>): Board | Explanation;
  handBackBoard(question: ByUser<{ station: string; platform: number }>): Explanation | undefined;
  auto(question: null): AutoOverview;
  switchAuto(question: ByActor<{ command: AutoCommand }>): Explanation | undefined;
  stack(question: ByActor<{ station: string; command: StackCommand }>): Stack | Explanation;
  graph(query: GraphQuery): Graph;
  conflicts(question: null): ConflictList;
  acceptRemedy(question: ByActor<{ acceptance: Acceptance }>): ConflictList | { refusal: Explanation };
  placeTag(question: ByActor<{ request: TagRequest }>): Tagged<PlacedTag>;
  extendTag(question: ByActor<{ id: string; until: number | null }>): Tagged;
  removeTag(question: ByActor<{ id: string; reason?: string }>): Tagged;
  areas(question: null): AreaList;
  briefing(area: string): Briefing | undefined;
  areaCommand(question: ByActor<{ command: AreaCommand }>): Explanation | undefined;
  /** An answer refuses it: for its orphans or, with none, because `replaces` is no longer in force. */
  useTerritory(
    question: ByUser<{ version: number; replaces: number; reason?: string }>,
  ): { orphans: Orphan[] } | undefined;
  caughtUp(question: null): boolean;
  nodes(question: null): NodeStatus[];
  /** Of these links, or of all. A link whose worker does not answer is left out. */
  readings(links: string[] | null): [link: string, readings: LinkReadings][];
  recentFrames(link: string): TracedFrame[];
}

export type Asked<Name extends keyof Questions> = Parameters<Questions[Name]>[0];
export type Answer<Name extends keyof Questions> = ReturnType<Questions[Name]>;

/** Any number answer these, and their lists are joined. */
export const isForEveryone = (name: keyof Questions): boolean =>
  name === 'nodes' || name === 'readings' || name === 'recentFrames';

/** A question that was `unheard` certainly did nothing. */
export class Unanswered extends Error {
  constructor(readonly fate: 'unheard' | 'unknown') {
    super(`control did not answer (${fate})`);
  }
}

/** The only way between the field, control and web roles. All that crosses it is plain JSON, and none is redelivered. */
export abstract class Bus {
  abstract publish<Topic extends keyof Topics>(topic: Topic, message: Topics[Topic]): void;
  abstract subscribe<Topic extends keyof Topics>(
    topic: Topic,
    listener: (message: Topics[Topic]) => void,
  ): void;
  abstract ask<Name extends keyof Questions>(name: Name, question: Asked<Name>): Promise<Answer<Name>>;
  abstract answer<Name extends keyof Questions>(
    name: Name,
    answerer: (question: Asked<Name>) => Answer<Name> | Promise<Answer<Name>>,
  ): void;
}

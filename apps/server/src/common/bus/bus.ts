import type {
  Actor,
  Fact,
  FieldReport,
  LinkReadings,
  NodeStatus,
  Order,
  Orphan,
  TracedFrame,
} from '@gwanje/contract';
import type { ActionRequest, Queries } from '@gwanje/control';
import type { ActionMessage, ActionMessageName } from './action-messages';

export interface Topics {
  /** Field to control. */
  reports: FieldReport[];
  /** Control to field. */
  orders: Order;
  /** Control to field: orders to drop if they are still unsent. */
  withdrawals: string[];
  /** Control to web, in order. */
  facts: Fact[];
  /** Web to control: a login, or a change to a user, to record. */
  notes: ActionRequest<'recordAccountEvent'>;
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

/** Request and reply types between roles. */
export interface Questions extends Queries, Record<ActionMessageName, (message: ActionMessage) => unknown> {
  /** An answer refuses it: for its orphans or, with none, because `replaces` is no longer in force. */
  useTerritory(
    question: Actor & { version: number; replaces: number; reason?: string },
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

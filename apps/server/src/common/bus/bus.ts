import type {
  Actor,
  Fact,
  FieldReport,
  LinkStatistics,
  NodeStatus,
  Order,
  OrphanedEntry,
  TracedFrame,
} from '@gwanje/contract';
import type { ActionRequest, Queries } from '@gwanje/control';
import type { ActionMessage, ActionMessageName } from './action-messages';

export interface BusTopics {
  /** Field to control. */
  reports: FieldReport[];
  /** Control to field. */
  orders: Order;
  /** Control to field: the IDs of orders to drop if they are still unsent. */
  withdrawals: string[];
  /** Control to web, in order. */
  facts: Fact[];
  /** Web to control: a login or a change to a user, for the journal. */
  notes: ActionRequest<'recordAccountEvent'>;
  /** Web to control, with every heartbeat: the users who could hold an area and have a console open. */
  presence: string[];
  /** Web to field: the links whose frames a web node's clients are watching. It expires unless it is repeated. */
  taps: { from: string; links: string[] };
  /** Field to web: the frames of those links. */
  frames: { link: string; frames: TracedFrame[] };
  /** The next three carry `reports`, `orders` and resync requests between nodes. `retold` lists resynced links. */
  dispatches: { from: string; n: number; reports: FieldReport[]; retold?: string[] };
  directedOrders: { to: string; order: Order };
  retell: { to: string; links: string[] };
}

/** Request and reply types between roles. */
interface BusRequests extends Queries, Record<ActionMessageName, (message: ActionMessage) => unknown> {
  /** A reply is a refusal: it lists the orphans or, if there are none, means that `replaces` is no longer in force. */
  useTerritory(
    body: Actor & { version: number; replaces: number; reason?: string },
  ): { orphans: OrphanedEntry[] } | undefined;
  caughtUp(body: null): boolean;
  nodes(body: null): NodeStatus[];
  /** The statistics of the given links, or of all for null. A link whose worker does not reply is left out. */
  readings(links: string[] | null): [link: string, readings: LinkStatistics][];
  recentFrames(link: string): TracedFrame[];
}

export type TopicName = keyof BusTopics;
export type RequestName = keyof BusRequests;
export type RequestBody<Name extends RequestName> = Parameters<BusRequests[Name]>[0];
export type ReplyBody<Name extends RequestName> = ReturnType<BusRequests[Name]>;
export type Handler<Name extends RequestName> = (
  body: RequestBody<Name>,
) => ReplyBody<Name> | Promise<ReplyBody<Name>>;

/** Any number of nodes reply to these requests, and their lists are joined. */
export const isBroadcast = (name: RequestName): boolean =>
  name === 'nodes' || name === 'readings' || name === 'recentFrames';

/** With `unheard`, the request certainly had no effect. With `unknown`, it may have had one. */
export class NoReplyError extends Error {
  constructor(readonly reason: 'unheard' | 'unknown') {
    super(`control did not answer (${reason})`);
  }
}

/**
 * The only channel between the field, control and web roles. Messages are plain JSON and are never redelivered.
 * Their names and fields must not change, because a cluster is upgraded one node at a time.
 */
export abstract class Bus {
  abstract publish<Topic extends TopicName>(topic: Topic, message: BusTopics[Topic]): void;
  abstract subscribe<Topic extends TopicName>(
    topic: Topic,
    listener: (message: BusTopics[Topic]) => void,
  ): void;
  abstract request<Name extends RequestName>(name: Name, body: RequestBody<Name>): Promise<ReplyBody<Name>>;
  abstract respond<Name extends RequestName>(name: Name, handler: Handler<Name>): void;
}

import { messageOf } from '@gwanje/store';
import {
  InvalidArgumentError,
  type Msg,
  type NatsConnection,
  RequestError,
  type Subscription,
} from '@nats-io/transport-node';
import {
  Bus,
  type BusTopics,
  type Handler,
  isBroadcast,
  NoReplyError,
  type ReplyBody,
  type RequestBody,
  type RequestName,
  type TopicName,
} from './bus';
import { deserialize, serialize } from './serialization';

const REPLY_TIMEOUT_MS = 10_000;
/** Control parses and compiles the territory before it replies. */
const TERRITORY_TIMEOUT_MS = 180_000;
const BROADCAST_TIMEOUT_MS = 1500;

/** The form of a reply between nodes. `stamp` is the responder's position in the fact stream. */
type Reply = { value?: unknown; stamp?: number } | { fault: string; fate?: NoReplyError['reason'] };

export interface NatsBusOptions {
  /** The prefix of every subject, so that two centres can share a NATS cluster. */
  prefix: string;
  onError(error: unknown): void;
  /** How many nodes will reply to a broadcast request. */
  countResponders(name: RequestName): number;
  /** While this is false, nothing is published and requests are ignored, as another node may have taken over. */
  isActive?(): boolean;
  /** A reply carries the responder's position in the fact stream, and the requester waits until it has reached that. */
  currentPosition?(): number;
  waitForPosition?(position: number): Promise<void>;
}

/** The bus between nodes. Core NATS delivers at most once, and a request is never retried. */
export class NatsBus extends Bus {
  private readonly subscriptions: Subscription[] = [];

  constructor(
    private readonly nats: NatsConnection,
    private readonly options: NatsBusOptions,
  ) {
    super();
  }

  publish<Topic extends TopicName>(topic: Topic, message: BusTopics[Topic]): void {
    if (this.options.isActive?.() === false) return;
    this.catchErrors(() => this.nats.publish(`${this.options.prefix}.tell.${topic}`, serialize(message)));
  }

  subscribe<Topic extends TopicName>(topic: Topic, listener: (message: BusTopics[Topic]) => void): void {
    this.listen(`tell.${topic}`, ({ data }) => listener(deserialize(data)));
  }

  async request<Name extends RequestName>(name: Name, body: RequestBody<Name>): Promise<ReplyBody<Name>> {
    const subject = `${this.options.prefix}.ask.${name}`;
    if (isBroadcast(name))
      return (await this.broadcast(subject, body, this.options.countResponders(name))) as ReplyBody<Name>;
    const timeout = name === 'useTerritory' ? TERRITORY_TIMEOUT_MS : REPLY_TIMEOUT_MS;
    const payload = serialize(body);
    const { data } = await this.nats.request(subject, payload, { timeout }).catch((error: unknown) => {
      if (error instanceof InvalidArgumentError) throw error;
      const noResponders = error instanceof RequestError && error.isNoResponders();
      throw new NoReplyError(noResponders ? 'unheard' : 'unknown');
    });
    const reply = deserialize<Reply>(data);
    if ('fault' in reply) throw reply.fate ? new NoReplyError(reply.fate) : new Error(reply.fault);
    if (reply.stamp !== undefined) await this.options.waitForPosition?.(reply.stamp);
    return reply.value as ReplyBody<Name>;
  }

  respond<Name extends RequestName>(name: Name, handler: Handler<Name>): void {
    const reply = async (message: Msg): Promise<void> => {
      try {
        const value = await handler(deserialize(message.data));
        message.respond(serialize({ value, stamp: this.options.currentPosition?.() } satisfies Reply));
      } catch (error) {
        const fate = error instanceof NoReplyError ? error.reason : undefined;
        this.catchErrors(() => message.respond(serialize({ fault: messageOf(error), fate } satisfies Reply)));
      }
    };
    this.listen(`ask.${name}`, (message) => this.options.isActive?.() !== false && void reply(message));
  }

  /** Ends this bus's subscriptions, and leaves the connection open. */
  close(): void {
    for (const subscription of this.subscriptions.splice(0)) subscription.unsubscribe();
  }

  /** A node that does not reply in time is left out. */
  private async broadcast(subject: string, body: unknown, maxMessages: number): Promise<unknown[]> {
    const replies: unknown[] = [];
    if (maxMessages === 0) return replies;
    try {
      const options = { strategy: 'count', maxMessages, maxWait: BROADCAST_TIMEOUT_MS } as const;
      for await (const { data } of await this.nats.requestMany(subject, serialize(body), options)) {
        const reply = deserialize<Reply>(data);
        if ('value' in reply) replies.push(reply.value);
      }
    } catch {
      // No node is subscribed.
    }
    return replies.flat();
  }

  private listen(subject: string, handle: (message: Msg) => unknown): void {
    const callback = (error: Error | null, message: Msg): void =>
      error ? this.options.onError(error) : this.catchErrors(() => handle(message));
    this.subscriptions.push(this.nats.subscribe(`${this.options.prefix}.${subject}`, { callback }));
  }

  private catchErrors(work: () => unknown): void {
    try {
      work();
    } catch (error) {
      this.options.onError(error);
    }
  }
}

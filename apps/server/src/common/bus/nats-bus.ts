import { messageOf } from '@gwanje/store';
import {
  InvalidArgumentError,
  type Msg,
  type NatsConnection,
  RequestError,
  type Subscription,
} from '@nats-io/transport-node';
import { type Answer, type Asked, Bus, isForEveryone, type Questions, type Topics, Unanswered } from './bus';
import { pack, unpack } from './packing';

const ANSWER_WITHIN_MS = 10_000;
/** Control reads and compiles the territory before it answers. */
const TERRITORY_WITHIN_MS = 180_000;
const GATHER_WITHIN_MS = 1500;

type Reply = { value?: unknown; stamp?: number } | { fault: string; fate?: Unanswered['fate'] };

export interface NatsBusOptions {
  /** Starts every subject, so that two centres can share a NATS. */
  prefix: string;
  onFault(error: unknown): void;
  /** How many will answer a question that is for everyone. */
  answerers(name: keyof Questions): number;
  /** While false, nothing is published and no question is taken: this node may have been replaced. */
  entitled?(): boolean;
  /** The answering side stamps an answer, and the asking side waits until its own picture has reached the stamp. */
  stamp?(): number;
  reach?(stamp: number): Promise<void>;
}

/** The bus between nodes, on core NATS, which delivers at most once. A question is never asked again. */
export class NatsBus extends Bus {
  private readonly subscriptions: Subscription[] = [];

  constructor(
    private readonly nats: NatsConnection,
    private readonly options: NatsBusOptions,
  ) {
    super();
  }

  publish<Topic extends keyof Topics>(topic: Topic, message: Topics[Topic]): void {
    if (this.options.entitled?.() === false) return;
    this.guarded(() => this.nats.publish(`${this.options.prefix}.tell.${topic}`, pack(message)));
  }

  subscribe<Topic extends keyof Topics>(topic: Topic, listener: (message: Topics[Topic]) => void): void {
    this.listen(`tell.${topic}`, ({ data }) => listener(unpack(data)));
  }

  async ask<Name extends keyof Questions>(name: Name, question: Asked<Name>): Promise<Answer<Name>> {
    const subject = `${this.options.prefix}.ask.${name}`;
    if (isForEveryone(name))
      return (await this.gather(subject, question, this.options.answerers(name))) as Answer<Name>;
    const timeout = name === 'useTerritory' ? TERRITORY_WITHIN_MS : ANSWER_WITHIN_MS;
    const { data } = await this.nats.request(subject, pack(question), { timeout }).catch((error: unknown) => {
      if (error instanceof InvalidArgumentError) throw error;
      throw new Unanswered(error instanceof RequestError && error.isNoResponders() ? 'unheard' : 'unknown');
    });
    const reply = unpack<Reply>(data);
    if ('fault' in reply) throw reply.fate ? new Unanswered(reply.fate) : new Error(reply.fault);
    if (reply.stamp !== undefined) await this.options.reach?.(reply.stamp);
    return reply.value as Answer<Name>;
  }

  answer<Name extends keyof Questions>(
    name: Name,
    answerer: (question: Asked<Name>) => Answer<Name> | Promise<Answer<Name>>,
  ): void {
    const reply = async (message: Msg): Promise<void> => {
      try {
        const value = await answerer(unpack(message.data));
        message.respond(pack({ value, stamp: this.options.stamp?.() } satisfies Reply));
      } catch (error) {
        const fault: Reply = {
          fault: messageOf(error),
          fate: error instanceof Unanswered ? error.fate : undefined,
        };
        this.guarded(() => message.respond(pack(fault)));
      }
    };
    this.listen(`ask.${name}`, (message) => this.options.entitled?.() !== false && void reply(message));
  }

  /** Ends its subscriptions and answers. The connection stays. */
  close(): void {
    for (const subscription of this.subscriptions.splice(0)) subscription.unsubscribe();
  }

  /** Whoever does not answer in time is left out. */
  private async gather(subject: string, question: unknown, maxMessages: number): Promise<unknown[]> {
    const answers: unknown[] = [];
    if (maxMessages === 0) return answers;
    try {
      const terms = { strategy: 'count', maxMessages, maxWait: GATHER_WITHIN_MS } as const;
      for await (const { data } of await this.nats.requestMany(subject, pack(question), terms)) {
        const reply = unpack<Reply>(data);
        if ('value' in reply) answers.push(reply.value);
      }
    } catch {
      // Nobody is there to answer.
    }
    return answers.flat();
  }

  private listen(subject: string, take: (message: Msg) => unknown): void {
    const callback = (error: Error | null, message: Msg): void =>
      error ? this.options.onFault(error) : this.guarded(() => take(message));
    this.subscriptions.push(this.nats.subscribe(`${this.options.prefix}.${subject}`, { callback }));
  }

  private guarded(work: () => unknown): void {
    try {
      work();
    } catch (error) {
      this.options.onFault(error);
    }
  }
}

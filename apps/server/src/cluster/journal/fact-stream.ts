import type { Fact } from '@gwanje/contract';
import {
  jetstream,
  type JetStreamClient,
  jetstreamManager,
  type JetStreamManager,
  RepublishHeaders,
} from '@nats-io/jetstream';
import { deserialize, serialize } from '../../common/bus/serialization';
import { type Broker, JETSTREAM_TIMEOUT_MS, retryUntilLeaderElected } from '../broker';

const BATCHES_PER_READ = 32;

/** One message in the stream. An empty batch is control's heartbeat. */
export interface FactBatch {
  /** The sequence number of the fact before this batch. */
  after: number;
  /** The wall time at which it was sent. */
  at: number;
  facts: Fact[];
}

export type StoredBatch = FactBatch & { position: number };

export const lastSeqOf = ({ after, facts }: FactBatch): number => facts.at(-1)?.seq ?? after;

/**
 * The JetStream stream that holds a cluster's facts and serves as its spool. Readers subscribe to what the stream
 * republishes and fetch what they miss, because a JetStream consumer takes many seconds to notice a dead server.
 */
export class FactStream {
  private constructor(
    private readonly broker: Broker,
    private readonly client: JetStreamClient,
    private readonly manager: JetStreamManager,
    readonly maxBytes: number,
  ) {}

  static async open(broker: Broker, maxBytes: number): Promise<FactStream> {
    const { nats, prefix: name, replicas } = broker;
    const { config } = await retryUntilLeaderElected(async () => {
      const { streams } = await jetstreamManager(nats);
      const republish = { src: `${name}.facts`, dest: `${name}.stored` };
      const subjects = [republish.src];
      const settings = { name, subjects, republish, num_replicas: replicas, max_bytes: maxBytes };
      return streams.info(name).catch(() => streams.add(settings));
    });
    const options = { timeout: JETSTREAM_TIMEOUT_MS, checkAPI: false };
    const manager = await jetstreamManager(nats, options);
    return new FactStream(broker, jetstream(nats, options), manager, config.max_bytes);
  }

  /** Succeeds only if the stream ends at `position`, which fences off a replaced control node. It is safe to retry. */
  async append(batch: FactBatch, position: number, writer: string): Promise<number> {
    const options = { msgID: `${writer}.${position}`, expect: { lastSequence: position } };
    return (await this.client.publish(`${this.broker.prefix}.facts`, serialize(batch), options)).seq;
  }

  subscribe(listener: (batch: StoredBatch) => void): void {
    this.broker.nats.subscribe(`${this.broker.prefix}.stored`, {
      callback: (error, message) => {
        if (error) return;
        const position = Number(message.headers?.get(RepublishHeaders.Sequence));
        listener({ ...deserialize<FactBatch>(message.data), position });
      },
    });
  }

  async bounds(): Promise<{ first: number; last: number; bytes: number }> {
    const { state } = await this.manager.streams.info(this.broker.prefix);
    return { first: Math.max(1, state.first_seq), last: state.last_seq, bytes: state.bytes };
  }

  /** Reads a limited number of batches from `first` towards `last`. Purged batches are left out. */
  async read(first: number, last: number): Promise<{ batches: StoredBatch[]; upTo: number }> {
    const upTo = Math.min(last, first + BATCHES_PER_READ - 1);
    const found = await Promise.all(
      Array.from({ length: upTo - first + 1 }, (_, index) => this.get(first + index)),
    );
    return { batches: found.filter((batch) => batch !== undefined), upTo };
  }

  /** The last position in the stream that holds no fact later than `seq`. */
  async positionOf(seq: number): Promise<number> {
    const { first, last } = await this.bounds();
    let low = first - 1;
    let high = last;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      const batch = await this.get(middle);
      if (!batch || lastSeqOf(batch) <= seq) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  async dropBefore(position: number): Promise<void> {
    await this.manager.streams.purge(this.broker.prefix, { seq: position });
  }

  private async get(position: number): Promise<StoredBatch | undefined> {
    const message = await this.manager.streams.getMessage(this.broker.prefix, { seq: position });
    return message ? { ...deserialize<FactBatch>(message.data), position } : undefined;
  }
}

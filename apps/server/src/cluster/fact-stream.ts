import type { Fact } from '@gwanje/contract';
import {
  jetstream,
  type JetStreamClient,
  jetstreamManager,
  type JetStreamManager,
  RepublishHeaders,
} from '@nats-io/jetstream';
import { pack, unpack } from '../common/bus/packing';
import { type Broker, onceElected, REQUEST_MS } from './broker';

const READ_AT_ONCE = 32;

/** One message of the stream. With no facts it says that control is alive, and that nothing has happened. */
export interface Batch {
  /** The fact before its first. */
  after: number;
  /** When it was sent, in wall time. */
  at: number;
  facts: Fact[];
}

export type Placed = Batch & { position: number };

export const lastSeqOf = ({ after, facts }: Batch): number => facts.at(-1)?.seq ?? after;

/**
 * The cluster's record of facts, and its spool. Readers take what the stream republishes and fetch what they miss,
 * since a consumer would take many seconds to notice that its NATS member has died.
 */
export class FactStream {
  private constructor(
    private readonly broker: Broker,
    private readonly client: JetStreamClient,
    private readonly manager: JetStreamManager,
    readonly mostBytes: number,
  ) {}

  static async open(broker: Broker, mostBytes: number): Promise<FactStream> {
    const { nats, prefix: name, replicas } = broker;
    const { config } = await onceElected(async () => {
      const { streams } = await jetstreamManager(nats);
      const republish = { src: `${name}.facts`, dest: `${name}.stored` };
      const settings = {
        name,
        subjects: [republish.src],
        republish,
        num_replicas: replicas,
        max_bytes: mostBytes,
      };
      return streams.info(name).catch(() => streams.add(settings));
    });
    const options = { timeout: REQUEST_MS, checkAPI: false };
    return new FactStream(
      broker,
      jetstream(nats, options),
      await jetstreamManager(nats, options),
      config.max_bytes,
    );
  }

  /** Succeeds only straight after `position`, which fences off a control node that has been replaced. It can be repeated. */
  async append(batch: Batch, position: number, writer: string): Promise<number> {
    const terms = { msgID: `${writer}.${position}`, expect: { lastSequence: position } };
    return (await this.client.publish(`${this.broker.prefix}.facts`, pack(batch), terms)).seq;
  }

  listen(listener: (batch: Placed) => void): void {
    this.broker.nats.subscribe(`${this.broker.prefix}.stored`, {
      callback: (error, { data, headers }) => {
        if (!error)
          listener({ ...unpack<Batch>(data), position: Number(headers?.get(RepublishHeaders.Sequence)) });
      },
    });
  }

  async extent(): Promise<{ first: number; last: number; bytes: number }> {
    const { state } = await this.manager.streams.info(this.broker.prefix);
    return { first: Math.max(1, state.first_seq), last: state.last_seq, bytes: state.bytes };
  }

  /** Some of the batches from `first` to `last`, from the first on. One that has been dropped is left out. */
  async read(first: number, last: number): Promise<{ batches: Placed[]; upTo: number }> {
    const upTo = Math.min(last, first + READ_AT_ONCE - 1);
    const found = await Promise.all(
      Array.from({ length: upTo - first + 1 }, (_, index) => this.get(first + index)),
    );
    return { batches: found.filter((batch) => batch !== undefined), upTo };
  }

  /** The last position that holds nothing after this fact. */
  async positionOf(seq: number): Promise<number> {
    const { first, last } = await this.extent();
    let [low, high] = [first - 1, last];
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

  private async get(position: number): Promise<Placed | undefined> {
    const message = await this.manager.streams.getMessage(this.broker.prefix, { seq: position });
    return message ? { ...unpack<Batch>(message.data), position } : undefined;
  }
}

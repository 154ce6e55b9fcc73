import {
  BYTE_ORDERS,
  decodeMessage,
  DELTA_S_MS,
  MESSAGES,
  nextSeq,
  wireTimeMs,
  type ByteOrder,
  type Frame,
  type Reply,
  type WireFormat,
} from '@gwanje/protocol';
import type { Ear, Question } from './ear';

const LONGEST_FRAME_BYTES = 508;
/** A NAK may be meant for an earlier guess, with the true answer behind it. */
const AFTER_NAK_MS = 250;
const POLLS_FOR_DATA = 3;

/** Questions to one station whose framing is known. */
export class Interview {
  /** Every answer but NAK. */
  readonly answers: Frame[] = [];
  private seq = 0;

  constructor(
    private readonly ear: Ear,
    private readonly framing: WireFormat,
    readonly stationNo: number | undefined,
  ) {}

  /** Whether a station is there. One that wants its initial poll first may NAK a plain one. */
  async greet(): Promise<boolean> {
    const answer = await this.ask({ type: 'poll' });
    return (answer === 'nak' ? await this.initialise(0, 'big') : answer) === 'answered';
  }

  /** Draws out an initial reply, a base scan, and whatever the station has to tell. */
  async explore(): Promise<void> {
    await this.initialise(0, 'big');
    for (const { first, byteOrder } of this.placesToScan()) {
      if (!this.heard('initialReply')) await this.initialise(first, byteOrder);
      await this.ask({ type: 'baseScan', first, last: first + 1 }, byteOrder);
      if (this.scanOrders().length === 1) break;
    }
    for (let count = 0; count < POLLS_FOR_DATA; count++) await this.ask({ type: 'poll' });
  }

  heard(type: Reply['type']): Frame | undefined {
    return this.answers.find(({ code }) => code === MESSAGES[type].code);
  }

  /** The byte orders in which the range of every base scan agrees with its number of states. */
  scanOrders(): ByteOrder[] {
    const scans = this.answers.filter(({ code }) => code === MESSAGES.scan.code);
    return BYTE_ORDERS.filter((order) =>
      scans.every((frame) => decodeMessage(frame, this.formatIn(order)).ok),
    );
  }

  private formatIn(byteOrder: ByteOrder): WireFormat {
    return { ...this.framing, dialect: { ...this.framing.dialect, byteOrder } };
  }

  /** Two IDs that the station may have, in each order: by its EIS element if it has named that, and from 0 and 1. */
  private placesToScan(): { first: number; byteOrder: ByteOrder }[] {
    const initialReply = this.heard('initialReply');
    const nearEis = BYTE_ORDERS.flatMap((byteOrder) => {
      const decoded = initialReply && decodeMessage(initialReply, this.formatIn(byteOrder));
      const id = decoded?.ok && decoded.message.type === 'initialReply' ? decoded.message.id : undefined;
      return id ? { first: id - 1, byteOrder } : [];
    });
    const fromStart = [0, 1].flatMap((first) => BYTE_ORDERS.map((byteOrder) => ({ first, byteOrder })));
    return [...nearEis.sort((a, b) => a.first - b.first), ...fromStart];
  }

  private initialise(first: number, byteOrder: ByteOrder): Promise<'answered' | 'nak' | 'silence'> {
    this.seq = 0;
    return this.ask({ type: 'initialPoll', first, last: first, count: 1 }, byteOrder);
  }

  private async ask(
    question: Question,
    byteOrder: ByteOrder = 'big',
  ): Promise<'answered' | 'nak' | 'silence'> {
    const { ear, seq, stationNo } = this;
    const from = ear.heard.length;
    const ours = (): Frame[] =>
      ear.frames(this.framing, from).filter((frame) => frame.seq === seq && frame.stationNo === stationNo);
    const answer = (): Frame | undefined => ours().find(({ code }) => code !== MESSAGES.nak.code);

    const sentMs = await ear.say(question, { seq, stationNo }, this.formatIn(byteOrder));
    const replyMs = question.type === 'baseScan' ? wireTimeMs(LONGEST_FRAME_BYTES, ear.port.baud) : 0;
    const first = await ear.listen(sentMs + DELTA_S_MS + replyMs, () => ours()[0]);
    const frame = answer() ?? (first && (await ear.listen(ear.port.now() + AFTER_NAK_MS, answer)));
    if (!frame) {
      await ear.clearReceiver();
      // Stations differ on whether a refused request uses up its number, and all take 0.
      this.seq = 0;
      return first ? 'nak' : 'silence';
    }
    this.answers.push(frame);
    this.seq = nextSeq(seq);
    return 'answered';
  }
}

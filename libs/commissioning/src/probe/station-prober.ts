import {
  BYTE_ORDERS,
  type ByteOrder,
  decodeMessage,
  DELTA_S_MS,
  type Frame,
  MESSAGES,
  nextSeq,
  type StationReply,
  type WireFormat,
  wireTimeMs,
} from '@gwanje/protocol';
import type { ProbeRequest, RawCapture } from './raw-capture';

const LONGEST_FRAME_BYTES = 508;
/** A NAK may answer an earlier guess, so the real answer is awaited this much longer. */
const AFTER_NAK_MS = 250;
const POLLS_FOR_DATA = 3;

type ProbeOutcome = 'answered' | 'nak' | 'silence';

/** Probes one station whose framing is known. */
export class StationProber {
  /** Every answer but NAK. */
  readonly answers: Frame[] = [];
  private seq = 0;

  constructor(
    private readonly capture: RawCapture,
    private readonly framing: WireFormat,
    readonly stationNo: number | undefined,
  ) {}

  /** Whether a station answers. One that needs an initial poll first may NAK a plain poll. */
  async isPresent(): Promise<boolean> {
    const answer = await this.request({ type: 'poll' });
    return (answer === 'nak' ? await this.initialise(0, 'big') : answer) === 'answered';
  }

  /** Requests an initial reply, a base scan and any queued data. */
  async collectReplies(): Promise<void> {
    await this.initialise(0, 'big');
    for (const { first, byteOrder } of this.scanCandidates()) {
      if (!this.findAnswer('initialReply')) await this.initialise(first, byteOrder);
      await this.request({ type: 'baseScan', first, last: first + 1 }, byteOrder);
      if (this.scanOrders().length === 1) break;
    }
    for (let count = 0; count < POLLS_FOR_DATA; count++) await this.request({ type: 'poll' });
  }

  findAnswer(type: StationReply['type']): Frame | undefined {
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

  /** The IDs to start a scan from, in each byte order: beside the EIS element if the station named it, then 0 and 1. */
  private scanCandidates(): { first: number; byteOrder: ByteOrder }[] {
    const initialReply = this.findAnswer('initialReply');
    const nearEis = BYTE_ORDERS.flatMap((byteOrder) => {
      const decoded = initialReply && decodeMessage(initialReply, this.formatIn(byteOrder));
      const id = decoded?.ok && decoded.message.type === 'initialReply' ? decoded.message.id : undefined;
      return id ? { first: id - 1, byteOrder } : [];
    });
    const fromStart = [0, 1].flatMap((first) => BYTE_ORDERS.map((byteOrder) => ({ first, byteOrder })));
    return [...nearEis.sort((a, b) => a.first - b.first), ...fromStart];
  }

  private initialise(first: number, byteOrder: ByteOrder): Promise<ProbeOutcome> {
    this.seq = 0;
    return this.request({ type: 'initialPoll', first, last: first, count: 1 }, byteOrder);
  }

  private async request(message: ProbeRequest, byteOrder: ByteOrder = 'big'): Promise<ProbeOutcome> {
    const { capture, seq, stationNo } = this;
    const from = capture.received.length;
    const ours = (): Frame[] =>
      capture
        .frames(this.framing, from)
        .filter((frame) => frame.seq === seq && frame.stationNo === stationNo);
    const answer = (): Frame | undefined => ours().find(({ code }) => code !== MESSAGES.nak.code);

    const sentMs = await capture.send(message, { seq, stationNo }, this.formatIn(byteOrder));
    const replyMs = message.type === 'baseScan' ? wireTimeMs(LONGEST_FRAME_BYTES, capture.port.baud) : 0;
    const first = await capture.listen(sentMs + DELTA_S_MS + replyMs, () => ours()[0]);
    const frame = answer() ?? (first && (await capture.listen(capture.port.now() + AFTER_NAK_MS, answer)));
    if (!frame) {
      await capture.clearReceiver();
      // Stations differ on whether a refused request uses up its sequence number, but all accept 0.
      this.seq = 0;
      return first ? 'nak' : 'silence';
    }
    this.answers.push(frame);
    this.seq = nextSeq(seq);
    return 'answered';
  }
}

import {
  DELTA_S_MS,
  Ktcs1Codec,
  type Ktcs1Message,
  type ParsedItem,
  type WireFormat,
} from '@gwanje/protocol';
import { FrameReceiver } from '../../frame-receiver';
import { seqAfter } from '../point-map-driver';

interface Ktcs1PeerOwner {
  /** Returns the message to send, now that the line is free. */
  nextMessage(): Ktcs1Message | undefined;
  /** Called once for each message, however often it came. */
  onMessage(message: Ktcs1Message): void;
  /** Called when a message was never acknowledged. */
  onGiveUp(): void;
  write(bytes: Uint8Array): void;
}

/** One end of a Type I link, with the three cases of retransmission in section 3.1 of the kTCS paper. */
export class Ktcs1Peer {
  private readonly codec: Ktcs1Codec;
  private readonly receiver: FrameReceiver;
  private seq = 0;
  private lastReceivedSeq: number | undefined;
  private sending: { bytes: Uint8Array; sends: number; dueMs: number } | undefined;

  constructor(
    format: WireFormat,
    private readonly owner: Ktcs1PeerOwner,
  ) {
    this.codec = new Ktcs1Codec(format);
    this.receiver = new FrameReceiver(format, undefined);
  }

  receive(bytes: Uint8Array, nowMs: number): void {
    this.handleItems(this.receiver.push(bytes, nowMs), nowMs);
  }

  /** Does the work that is due, and returns the next deadline. */
  tick(nowMs: number): number {
    this.handleItems(this.receiver.expire(nowMs), nowMs);
    if (this.sending && nowMs >= this.sending.dueMs && this.sending.sends >= this.codec.settings.sends) {
      this.sending = undefined;
      this.seq = 0;
      this.owner.onGiveUp();
    }
    const message = this.sending ? undefined : this.owner.nextMessage();
    if (message) this.sending = { bytes: this.codec.encode(message, this.seq), sends: 0, dueMs: nowMs };
    const { sending } = this;
    if (sending && nowMs >= sending.dueMs) {
      sending.sends++;
      sending.dueMs = nowMs + DELTA_S_MS;
      this.owner.write(sending.bytes);
    }
    return Math.min(sending?.dueMs ?? Infinity, this.receiver.deadline);
  }

  private handleItems(items: ParsedItem[], nowMs: number): void {
    const answer = (type: 'ack' | 'nak', seq: number): void =>
      this.owner.write(this.codec.encode({ type }, seq));
    const damage = items.find((item) => item.kind === 'damaged');
    // NAK a wrong CRC (case 1), or no ETX within ΔR (case 2). A damaged answer is left to the sender's ΔS (case 3).
    if (damage && !items.some(({ kind }) => kind === 'frame') && !this.looksLikeAnswer(damage.bytes))
      answer('nak', damage.bytes[3] ?? 0);
    for (const item of items) {
      const message = item.kind === 'frame' && this.codec.decode(item.frame);
      if (item.kind !== 'frame' || !message || !('type' in message)) continue;
      const { seq } = item.frame;
      if (message.type !== 'ack' && message.type !== 'nak') {
        answer('ack', seq);
        if (seq === 0 || seq !== this.lastReceivedSeq) this.owner.onMessage(message);
        this.lastReceivedSeq = seq;
      } else if (this.sending && seq === this.seq) {
        if (message.type === 'nak') this.sending.dueMs = nowMs;
        else {
          this.sending = undefined;
          this.seq = seqAfter(seq);
        }
      }
    }
  }

  private looksLikeAnswer(bytes: Uint8Array): boolean {
    const type = this.codec.typeOf(this.codec.envelope.read(bytes).code);
    return type === 'ack' || type === 'nak';
  }
}

import {
  DELTA_S_MS,
  Ktcs1Codec,
  type Ktcs1Message,
  type ParsedItem,
  type WireFormat,
} from '@gwanje/protocol';
import { Receiver } from '../../receiver';
import { seqAfter } from '../charted-driver';

export interface PeerOwner {
  /** What to send, now that the line is free. */
  next(): Ktcs1Message | undefined;
  /** Called once for each message, however often it came. */
  take(message: Ktcs1Message): void;
  /** A message was never acknowledged. */
  gaveUp(): void;
  write(bytes: Uint8Array): void;
}

/** One end of a Type I link, with the three cases of retransmission in section 3.1 of the kTCS paper. */
export class Peer {
  private readonly codec: Ktcs1Codec;
  private readonly receiver: Receiver;
  private seq = 0;
  private lastTaken: number | undefined;
  private sending: { bytes: Uint8Array; sends: number; dueMs: number } | undefined;

  constructor(
    format: WireFormat,
    private readonly owner: PeerOwner,
  ) {
    this.codec = new Ktcs1Codec(format);
    this.receiver = new Receiver(format, undefined);
  }

  receive(bytes: Uint8Array, nowMs: number): void {
    this.hear(this.receiver.push(bytes, nowMs), nowMs);
  }

  /** Does what is due, and returns when more will be. */
  tick(nowMs: number): number {
    this.hear(this.receiver.expire(nowMs), nowMs);
    if (this.sending && nowMs >= this.sending.dueMs && this.sending.sends >= this.codec.settings.sends) {
      this.sending = undefined;
      this.seq = 0;
      this.owner.gaveUp();
    }
    const message = this.sending ? undefined : this.owner.next();
    if (message) this.sending = { bytes: this.codec.encode(message, this.seq), sends: 0, dueMs: nowMs };
    const { sending } = this;
    if (sending && nowMs >= sending.dueMs) {
      Object.assign(sending, { sends: sending.sends + 1, dueMs: nowMs + DELTA_S_MS });
      this.owner.write(sending.bytes);
    }
    return Math.min(sending?.dueMs ?? Infinity, this.receiver.deadline);
  }

  private hear(items: ParsedItem[], nowMs: number): void {
    const answer = (type: 'ack' | 'nak', seq: number): void =>
      this.owner.write(this.codec.encode({ type }, seq));
    const damage = items.find((item) => item.kind === 'damaged');
    // A wrong CRC (case 1), or no ETX within ΔR (case 2). A damaged answer is left to the other's ΔS (case 3).
    if (damage && !items.some(({ kind }) => kind === 'frame') && !this.looksLikeAnswer(damage.bytes))
      answer('nak', damage.bytes[3] ?? 0);
    for (const item of items) {
      const message = item.kind === 'frame' && this.codec.decode(item.frame);
      if (item.kind !== 'frame' || !message || !('type' in message)) continue;
      const { seq } = item.frame;
      if (message.type !== 'ack' && message.type !== 'nak') {
        answer('ack', seq);
        if (seq === 0 || seq !== this.lastTaken) this.owner.take(message);
        this.lastTaken = seq;
      } else if (this.sending && seq === this.seq) {
        if (message.type === 'nak') this.sending.dueMs = nowMs;
        else [this.sending, this.seq] = [undefined, seqAfter(seq)];
      }
    }
  }

  private looksLikeAnswer(bytes: Uint8Array): boolean {
    const type = this.codec.typeOf(this.codec.envelope.read(bytes).code);
    return type === 'ack' || type === 'nak';
  }
}

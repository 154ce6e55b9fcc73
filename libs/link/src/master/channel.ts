import type { Text } from '@gwanje/texts';
import { MESSAGES, nextSeq, polledCodecOf, type PolledCodec, toHex, type Reply } from '@gwanje/protocol';
import type { LinkConfig, LinkStation } from '../driver';
import type { AnomalyCode, FailureCause } from '../reports';
import { Exchange, replyFits, type Errand } from './exchange';
import { ODDITIES } from './oddities';
import type { Outlet } from './outlet';
import type { GoodFrame, Wire } from './wire';

/** A send and three retransmissions that each use up both ΔS and ΔR. Any later, as after a stall, is too late. */
const MAX_SUBMISSION_AGE_MS = 8000;

/** The station's side of a channel. */
export interface ChannelOwner {
  /** Minus infinity for "at once". */
  dueOn(channel: Channel): number;
  hasSubmissionFor(channel: Channel): boolean;
  errandFor(channel: Channel): Errand | undefined;
  /** `reply` is undefined for data that could not be read. */
  answered(channel: Channel, exchange: Exchange, reply: Reply | undefined, bytes: Uint8Array): void;
  failed(channel: Channel, exchange: Exchange | undefined, cause: FailureCause): void;
  /** Changes were sent that no exchange has brought in. */
  missedChanges(): void;
}

/** One station on one line: its sequence number, and the exchange in progress. */
export class Channel {
  seq = 0;
  exchange: Exchange | undefined;
  /** A message was given up, and only polls with sequence 0 go until one is answered. */
  recovering = false;
  sentAtMs = -Infinity;
  answeredAtMs = -Infinity;
  private readonly codec: PolledCodec;

  constructor(
    readonly owner: ChannelOwner,
    readonly station: LinkStation,
    readonly wire: Wire,
    config: LinkConfig,
    private readonly out: Outlet,
  ) {
    this.codec = polledCodecOf(config);
  }

  /** Whether its last send went unanswered. */
  get inDoubt(): boolean {
    const { exchange } = this;
    return exchange !== undefined && (exchange.sends > 1 || exchange.progress.type === 'toRepeat');
  }

  /** Takes the line: repeats the message in progress, or begins the next. */
  speak(): void {
    const { monoMs } = this.out.now;
    if (!this.exchange) {
      const errand = this.owner.errandFor(this);
      if (!errand) return;
      const { seq, station, wire } = this;
      const bytes = this.codec.encode(errand.request, { seq, stationNo: station.stationNo });
      this.exchange = new Exchange(errand, seq, bytes, wire, monoMs);
      const id = errand.submissionId;
      if (id !== undefined)
        this.out.report(station.code, {
          type: 'delivery',
          id,
          status: 'sent',
          line: wire.name,
          hex: toHex(bytes),
        });
    }
    const { errand, startedAtMs } = this.exchange;
    if (errand.submissionId !== undefined && monoMs - startedAtMs > MAX_SUBMISSION_AGE_MS)
      return this.giveUp();
    this.sentAtMs = monoMs;
    this.exchange.send(monoMs);
  }

  hear({ frame, bytes }: GoodFrame): void {
    const { exchange, wire } = this;
    const type = this.codec.typeOf(frame.code);
    if (!exchange || frame.seq !== exchange.seq || (type && MESSAGES[type].sender === 'master')) {
      wire.counters.strayFrames++;
      if (type === 'update') this.owner.missedChanges();
      return;
    }
    const { request } = exchange.errand;
    if (type === 'nak') {
      wire.counters.naks++;
      exchange.refused(this.out.now.monoMs);
      if (exchange.spent) this.giveUp();
      return;
    }
    if (!type || !replyFits(request.type, type)) {
      wire.counters.strayFrames++;
      if (type === 'update') this.owner.missedChanges();
      // Several requests in a row have sequence 0, so there this may be only a late reply to the one before.
      if (frame.seq !== 0) this.note('unexpectedType', ODDITIES.unfitReply(request.type, frame.code), bytes);
      return exchange.wentWrong({ type: 'wrongReplies' }, frame.seq !== 0);
    }

    const decoded = this.codec.decode(frame, request);
    const reply = decoded.ok ? (decoded.message as Reply) : undefined;
    if (!decoded.ok) this.wrongPayload('wrongPayload', decoded.problem.text, bytes);
    if (request.type === 'baseScan' && reply?.type === 'scan') {
      // A check wants only a sign of life, and a station may answer any scan with its whole picture (3.5.1 6).
      const asked = reply.first === request.first && reply.last === request.last;
      if (asked || exchange.errand.purpose === 'check') return this.succeed(exchange, reply, bytes);
      this.wrongPayload('wrongRange', ODDITIES.wrongRange(request, reply), bytes);
    } else if (reply || (type !== 'scan' && type !== 'initialReply')) {
      // Asking again for unreadable data would only bring the same bytes. The request was heard all the same.
      return this.succeed(exchange, reply, bytes);
    }
    exchange.wentWrong({ type: 'wrongReplies' }, true);
  }

  wrongPayload(code: AnomalyCode, text: Text, bytes: Uint8Array): void {
    this.wire.counters.wrongPayloads++;
    this.note(code, text, bytes);
  }

  timeOut(): void {
    this.exchange?.timedOut(this.out.now.monoMs);
    if (this.exchange?.spent) this.giveUp();
  }

  giveUp(): void {
    if (!this.exchange) return;
    if (!this.recovering) this.wire.counters.failures++;
    this.recovering = true;
    this.end(this.exchange.cause);
  }

  /** Drops the exchange in progress, if any. The next begins with sequence 0. */
  end(cause: FailureCause): void {
    const { exchange } = this;
    this.exchange = undefined;
    this.seq = 0;
    this.owner.failed(this, exchange, cause);
  }

  private note(code: AnomalyCode, text: Text, bytes: Uint8Array): void {
    this.out.anomaly(this.station.code, this.wire.name, code, text, bytes);
  }

  private succeed(exchange: Exchange, reply: Reply | undefined, bytes: Uint8Array): void {
    this.answeredAtMs = this.out.now.monoMs;
    if (exchange.sends === 1 && !this.recovering) this.wire.timeRoundTrip(this.sentAtMs);
    this.exchange = undefined;
    this.recovering = false;
    this.seq = nextSeq(exchange.seq);
    this.owner.answered(this, exchange, reply, bytes);
  }
}

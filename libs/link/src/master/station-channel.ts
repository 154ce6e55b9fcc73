import type { Text } from '@gwanje/texts';
import {
  MESSAGES,
  nextSeq,
  polledCodecOf,
  type PolledCodec,
  toHex,
  type StationReply,
} from '@gwanje/protocol';
import type { LinkConfig, LinkStation } from '../driver';
import type { AnomalyCode, FailureCause } from '../reports';
import { Exchange, replyFits, type LinkRequest } from './exchange';
import { ODDITIES } from './oddities';
import type { DriverContext } from './driver-context';
import type { ValidFrame, MasterLine } from './master-line';

/** The time of four sends that each use up ΔS and ΔR. After it, as after a stall, a submission is not retransmitted. */
const MAX_SUBMISSION_AGE_MS = 8000;

/** What a channel needs from its station's session. */
export interface ChannelOwner {
  /** When the channel's next request is due; minus infinity for "at once". */
  nextDueMs(channel: StationChannel): number;
  hasSubmissionFor(channel: StationChannel): boolean;
  nextRequest(channel: StationChannel): LinkRequest | undefined;
  /** `reply` is undefined for data that could not be read. */
  onReply(
    channel: StationChannel,
    exchange: Exchange,
    reply: StationReply | undefined,
    bytes: Uint8Array,
  ): void;
  onFailure(channel: StationChannel, exchange: Exchange | undefined, cause: FailureCause): void;
  /** The station may have sent changes that no exchange received. */
  onMissedChanges(): void;
}

/** One station on one line: its sequence number, and the exchange in progress. */
export class StationChannel {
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
    readonly line: MasterLine,
    config: LinkConfig,
    private readonly out: DriverContext,
  ) {
    this.codec = polledCodecOf(config);
  }

  /** Whether its last send went unanswered. */
  get isRetransmitting(): boolean {
    const { exchange } = this;
    return exchange !== undefined && (exchange.sends > 1 || exchange.progress.type === 'toRepeat');
  }

  /** Retransmits the message in progress, or sends the next one. */
  sendNext(): void {
    const { monoMs } = this.out.now;
    if (!this.exchange) {
      const linkRequest = this.owner.nextRequest(this);
      if (!linkRequest) return;
      const { seq, station, line } = this;
      const bytes = this.codec.encode(linkRequest.request, { seq, stationNo: station.stationNo });
      this.exchange = new Exchange(linkRequest, seq, bytes, line, monoMs);
      const id = linkRequest.submissionId;
      if (id !== undefined)
        this.out.report(station.code, {
          type: 'delivery',
          id,
          status: 'sent',
          line: line.name,
          hex: toHex(bytes),
        });
    }
    const { linkRequest, startedAtMs } = this.exchange;
    if (linkRequest.submissionId !== undefined && monoMs - startedAtMs > MAX_SUBMISSION_AGE_MS)
      return this.giveUp();
    this.sentAtMs = monoMs;
    this.exchange.send(monoMs);
  }

  handleFrame({ frame, bytes }: ValidFrame): void {
    const { exchange, line } = this;
    const type = this.codec.typeOf(frame.code);
    if (!exchange || frame.seq !== exchange.seq || (type && MESSAGES[type].sender === 'master')) {
      line.counters.strayFrames++;
      if (type === 'update') this.owner.onMissedChanges();
      return;
    }
    const { request } = exchange.linkRequest;
    if (type === 'nak') {
      line.counters.naks++;
      exchange.handleNak(this.out.now.monoMs);
      if (exchange.exhausted) this.giveUp();
      return;
    }
    if (!type || !replyFits(request.type, type)) {
      line.counters.strayFrames++;
      if (type === 'update') this.owner.onMissedChanges();
      // Several requests in a row can have sequence 0, so with 0 this may be only a late reply to the previous one.
      if (frame.seq !== 0)
        this.reportAnomaly('unexpectedType', ODDITIES.unfitReply(request.type, frame.code), bytes);
      return exchange.recordFailure({ type: 'wrongReplies' }, frame.seq !== 0);
    }

    const decoded = this.codec.decode(frame, request);
    const reply = decoded.ok ? (decoded.message as StationReply) : undefined;
    if (!decoded.ok) this.reportWrongPayload('wrongPayload', decoded.problem.text, bytes);
    if (request.type === 'baseScan' && reply?.type === 'scan') {
      // A health check needs only a sign of life, and a station may answer any scan with its whole picture (3.5.1 6).
      const asked = reply.first === request.first && reply.last === request.last;
      if (asked || exchange.linkRequest.purpose === 'check') return this.complete(exchange, reply, bytes);
      this.reportWrongPayload('wrongRange', ODDITIES.wrongRange(request, reply), bytes);
    } else if (reply || (type !== 'scan' && type !== 'initialReply')) {
      // Asking again for unreadable data would only bring the same bytes, and the request did arrive.
      return this.complete(exchange, reply, bytes);
    }
    exchange.recordFailure({ type: 'wrongReplies' }, true);
  }

  reportWrongPayload(code: AnomalyCode, text: Text, bytes: Uint8Array): void {
    this.line.counters.wrongPayloads++;
    this.reportAnomaly(code, text, bytes);
  }

  handleTimeout(): void {
    this.exchange?.handleTimeout(this.out.now.monoMs);
    if (this.exchange?.exhausted) this.giveUp();
  }

  giveUp(): void {
    if (!this.exchange) return;
    if (!this.recovering) this.line.counters.failures++;
    this.recovering = true;
    this.abort(this.exchange.cause);
  }

  /** Drops the exchange in progress, if any. The next begins with sequence 0. */
  abort(cause: FailureCause): void {
    const { exchange } = this;
    this.exchange = undefined;
    this.seq = 0;
    this.owner.onFailure(this, exchange, cause);
  }

  private reportAnomaly(code: AnomalyCode, text: Text, bytes: Uint8Array): void {
    this.out.reportAnomaly(this.station.code, this.line.name, code, text, bytes);
  }

  private complete(exchange: Exchange, reply: StationReply | undefined, bytes: Uint8Array): void {
    this.answeredAtMs = this.out.now.monoMs;
    if (exchange.sends === 1 && !this.recovering) this.line.recordRoundTrip(this.sentAtMs);
    this.exchange = undefined;
    this.recovering = false;
    this.seq = nextSeq(exchange.seq);
    this.owner.onReply(this, exchange, reply, bytes);
  }
}

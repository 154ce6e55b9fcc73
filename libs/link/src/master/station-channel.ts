import type { LinkFailure } from '@gwanje/contract';
import {
  hexByte,
  MESSAGES,
  nextSeq,
  type PolledCodec,
  polledCodecOf,
  replyFits,
  type StationReply,
} from '@gwanje/protocol';
import { type Text, translate } from '@gwanje/texts';
import type { LinkConfig, LinkStation } from '../driver';
import type { AnomalyKind, DriverContext } from './driver-context';
import { Exchange, type LinkRequest } from './exchange';
import { LinkStateMachine } from './link-states';
import type { MasterLine, ValidFrame } from './master-line';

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
  onFailure(channel: StationChannel, exchange: Exchange | undefined, failure: LinkFailure): void;
  /** The station may have sent changes that no exchange received. */
  onMissedChanges(): void;
}

/** One station on one line: its sequence number, and the exchange in progress. */
export class StationChannel {
  seq = 0;
  exchange: Exchange | undefined;
  sentAtMs = -Infinity;
  answeredAtMs = -Infinity;
  private readonly recovery = new LinkStateMachine('channel');
  private readonly codec: PolledCodec;

  constructor(
    readonly owner: ChannelOwner,
    readonly station: LinkStation,
    readonly line: MasterLine,
    config: LinkConfig,
    private readonly context: DriverContext,
  ) {
    this.codec = polledCodecOf(config);
  }

  get recovering(): boolean {
    return this.recovery.state === 'recovering';
  }

  /** Whether its last send went unanswered. */
  get isRetransmitting(): boolean {
    const { exchange } = this;
    return exchange !== undefined && (exchange.sends > 1 || !exchange.awaiting);
  }

  /** Retransmits the message in progress, or sends the next one. */
  sendNext(): void {
    const { monotonicMs } = this.context.now;
    if (!this.exchange) {
      const linkRequest = this.owner.nextRequest(this);
      if (!linkRequest) return;
      const { seq, station, line } = this;
      const bytes = this.codec.encode(linkRequest.request, { seq, stationNo: station.stationNo });
      this.exchange = new Exchange(linkRequest, seq, bytes, line, monotonicMs);
      const id = linkRequest.submissionId;
      if (id !== undefined) this.context.reportDelivery(id, 'sent', bytes);
    }
    const { linkRequest, startedAtMs } = this.exchange;
    if (linkRequest.submissionId !== undefined && monotonicMs - startedAtMs > MAX_SUBMISSION_AGE_MS)
      return this.giveUp();
    this.sentAtMs = monotonicMs;
    this.exchange.send(monotonicMs);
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
      exchange.handleNak(this.context.now.monotonicMs);
      if (exchange.exhausted) this.giveUp();
      return;
    }
    if (!type || !replyFits(request.type, type)) {
      line.counters.strayFrames++;
      if (type === 'update') this.owner.onMissedChanges();
      // Several requests in a row can have sequence 0, so with 0 this may be only a late reply to the previous one.
      if (frame.seq !== 0) {
        const text = translate('anomaly.unfitReply', {
          code: hexByte(frame.code),
          request: MESSAGES[request.type].name,
        });
        this.context.reportAnomaly(this.station.code, 'unexpectedType', text, bytes);
      }
      return exchange.recordFailure({ cause: 'wrongReplies' }, frame.seq !== 0);
    }

    const decoded = this.codec.decode(frame, request);
    const reply = decoded.ok ? (decoded.message as StationReply) : undefined;
    if (!decoded.ok) this.reportWrongPayload('wrongPayload', decoded.problem.text, bytes);
    if (request.type === 'baseScan' && reply?.type === 'scan') {
      // A health check needs only a sign of life, and a station may answer any scan with its whole picture (3.5.1 6).
      const asked = reply.first === request.first && reply.last === request.last;
      if (asked || exchange.linkRequest.purpose === 'check') return this.complete(exchange, reply, bytes);
      const { first, last } = reply;
      const ranges = { first, last, askedFirst: request.first, askedLast: request.last };
      this.reportWrongPayload('wrongRange', translate('anomaly.wrongRange', ranges), bytes);
    } else if (reply || (type !== 'scan' && type !== 'initialReply')) {
      // Asking again for unreadable data would only bring the same bytes, and the request did arrive.
      return this.complete(exchange, reply, bytes);
    }
    exchange.recordFailure({ cause: 'wrongReplies' }, true);
  }

  reportWrongPayload(kind: AnomalyKind, text: Text, bytes: Uint8Array): void {
    this.line.counters.wrongPayloads++;
    this.context.reportAnomaly(this.station.code, kind, text, bytes);
  }

  handleTimeout(): void {
    this.exchange?.handleTimeout(this.context.now.monotonicMs);
    if (this.exchange?.exhausted) this.giveUp();
  }

  giveUp(): void {
    if (!this.exchange) return;
    if (this.recovery.fire('gaveUp')) this.line.counters.failures++;
    this.abort(this.exchange.failure);
  }

  /** Drops the exchange in progress, if any. The next begins with sequence 0. */
  abort(failure: LinkFailure): void {
    const { exchange } = this;
    this.exchange = undefined;
    this.seq = 0;
    this.owner.onFailure(this, exchange, failure);
  }

  private complete(exchange: Exchange, reply: StationReply | undefined, bytes: Uint8Array): void {
    this.answeredAtMs = this.context.now.monotonicMs;
    if (exchange.sends === 1 && !this.recovering) this.line.recordRoundTrip(this.sentAtMs);
    this.exchange = undefined;
    this.recovery.fire('answered');
    this.seq = nextSeq(exchange.seq);
    this.owner.onReply(this, exchange, reply, bytes);
  }
}

import type { LineName } from '@gwanje/contract';
import {
  encodeState,
  frameCapacity,
  type IdRange,
  maxDataBytes,
  MESSAGES,
  type MessageType,
  nextSeq,
  type MasterRequest,
  splitIntoRanges,
  type StationEvent,
  type StationReply,
  type ListedTrain,
  type WireFormat,
} from '@gwanje/protocol';
import type { Misbehaviour, StationPort, StationSetup } from './far-end';
import { isSilentOn } from './fault-injector';
import { ReplyQueue } from './reply-queue';

const ACK: StationReply = { type: 'ack' };
export const NAK: StationReply = { type: 'nak' };
const HEALTHY_EIS = encodeState('eis', { system1Online: true, system1Running: true, system2Running: true });
/** A master that has not polled for this long is starting again, and its base scan supersedes the queued changes. */
const BACKLOG_STALE_MS = 10_000;
const MAKER_EVENTS_PER_PUSH = 16;

interface LastExchange {
  seq: number;
  request: MasterRequest;
  reply: StationReply;
  /** The line has been reopened since, so the next request may be a new master's. */
  reopened: boolean;
}

/** Answers the requests to one station, following the standard's sequence rules. */
export class StationResponder implements StationPort {
  misbehaviour: Misbehaviour = {};
  private readonly queue = new ReplyQueue();
  private lastExchanges: Partial<Record<LineName, LastExchange>> = {};
  private restarted = false;
  private polledAtMs = -Infinity;

  constructor(
    readonly setup: StationSetup,
    private readonly format: WireFormat,
  ) {}

  get overflowed(): number {
    return this.queue.overflowed;
  }

  changed(id: number, raw: number): void {
    if (this.uses('update')) this.queue.addChange({ id, raw });
  }

  event(event: StationEvent): void {
    if (this.uses('events')) this.queue.addEvent(event);
  }

  makerEvent(data: Uint8Array): void {
    if (this.uses('makerEvent')) this.queue.addMakerEvent(data.slice(0, maxDataBytes(this.format)));
  }

  trainsChanged(trains: readonly ListedTrain[]): void {
    if (this.uses('trains')) this.queue.setTrains(trains, frameCapacity(this.format).trains);
  }

  ldtsStatusChanged(raw: number): void {
    if (!this.uses('ldtsStatus') || raw === this.queue.ldtsStatus) return;
    this.queue.ldtsStatus = raw;
    this.queue.ldtsStatusDue = true;
  }

  restart(): void {
    this.queue.clear();
    this.lastExchanges = {};
    this.restarted = true;
  }

  misbehave(misbehaviour: Misbehaviour): void {
    this.misbehaviour = misbehaviour;
  }

  isSilentOn(line: LineName): boolean {
    return isSilentOn(this.misbehaviour, line);
  }

  lineReopened(line: LineName): void {
    const memory = this.lastExchanges[line];
    if (memory) memory.reopened = true;
  }

  answer(
    request: MasterRequest,
    seq: number,
    line: LineName,
    baud: number | undefined,
    nowMs: number,
  ): StationReply {
    if (!this.uses(request.type)) return NAK;
    const last = this.lastExchanges[line];
    const repeated =
      seq !== 0 &&
      seq === last?.seq &&
      (!last.reopened || JSON.stringify(request) === JSON.stringify(last.request));
    const { onRepeat } = this.misbehaviour;
    if (repeated && !onRepeat) return last.reply;
    if (repeated ? onRepeat === 'nak' : !this.inSequence(seq, last)) return NAK;

    if (!repeated || onRepeat === 'actAgain') this.execute(request, seq, nowMs);
    if (seq !== 0 && request.type === 'poll') this.polledAtMs = nowMs;
    const reply = this.replyTo(request, baud);
    if (reply !== NAK) this.lastExchanges[line] = { seq, request, reply, reopened: false };
    return reply;
  }

  /** One period's frames on a `monitor` link: the whole picture, then the train numbers, then events. */
  push(baud: number | undefined): StationReply[] {
    const ranges = splitIntoRanges(this.setup.elementIds, frameCapacity(this.format, baud).states);
    const { trains } = this.queue;
    return [
      ...ranges.map((range) => this.scan(range)),
      // Nobody acknowledges a push, so the list is repeated for a listener that missed the change.
      ...(trains ? [{ type: 'trains', trains } as const] : []),
      ...this.queue
        .dequeueMakerEvents(MAKER_EVENTS_PER_PUSH)
        .map((data) => ({ type: 'makerEvent', data }) as const),
    ];
  }

  private uses(type: MessageType): boolean {
    return MESSAGES[type].profiles.includes(this.format.profile);
  }

  private inSequence(seq: number, last: LastExchange | undefined): boolean {
    if (seq === 0) return true;
    return last ? last.reopened || seq === nextSeq(last.seq) : !this.restarted;
  }

  private execute(request: MasterRequest, seq: number, nowMs: number): void {
    switch (request.type) {
      case 'poll':
      case 'standbyPoll':
        return;
      case 'baseScan':
        // In the draft, this is the initial poll too.
        if (!this.uses('initialPoll') && seq === 0) this.dropStaleChanges(nowMs);
        return;
      case 'initialPoll':
        this.dropStaleChanges(nowMs);
        this.queue.ldtsStatusDue = false;
        // No request asks for the list, so a master that starts again is simply sent it.
        this.queue.trainsDue = true;
        return;
      default:
        this.setup.device.handle(request);
    }
  }

  private dropStaleChanges(nowMs: number): void {
    if (nowMs - this.polledAtMs > BACKLOG_STALE_MS) this.queue.dropChanges();
  }

  private replyTo(request: MasterRequest, baud: number | undefined): StationReply {
    switch (request.type) {
      case 'initialPoll': {
        if (this.uses('ldtsStatus')) return { type: 'initialReply', raw: this.queue.ldtsStatus };
        const { eisId, device } = this.setup;
        const raw = eisId === undefined ? undefined : device.stateOf(eisId);
        return { type: 'initialReply', id: eisId ?? 0, raw: raw ?? HEALTHY_EIS };
      }
      case 'baseScan': {
        const count = request.last - request.first + 1;
        return count >= 1 && count <= frameCapacity(this.format).states ? this.scan(request) : NAK;
      }
      case 'standbyPoll':
      case 'changeover':
        return ACK;
      default:
        return this.queue.nextReply(frameCapacity(this.format, baud).changes, request.type === 'poll') ?? ACK;
    }
  }

  private scan({ first, last }: IdRange): StationReply {
    const states = new Uint8Array(last - first + 1).map(
      (_, index) => this.setup.device.stateOf(first + index) ?? 0,
    );
    return { type: 'scan', first, last, states };
  }
}

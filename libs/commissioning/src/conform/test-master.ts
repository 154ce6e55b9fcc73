import {
  DELTA_R_MS,
  DELTA_S_MS,
  encodeMessage,
  explainFrame,
  MESSAGES,
  nextSeq,
  replyFits,
  type MasterRequest,
  type StationReply,
} from '@gwanje/protocol';
import { paddingAfter } from '../port/padding';
import { assertConforms, ConformanceError } from './check';
import type { LineAnalyser, ReceivedFrame } from './line-analyser';
import type { StationUnderTest } from './station-under-test';

/** Allows for our own timers and for network delay. */
export const SLACK_MS = 50;
/** The pause before each request, in which a duplicate reply can be noticed. */
const REQUEST_GAP_MS = 5;
const QUIET_MS = 200;

const quotedName = ({ type }: MasterRequest | StationReply): string => `"${MESSAGES[type].name.en}"`;

/** The master for one station on one line during a test. Unlike a link driver, it never retransmits by itself. */
export class TestMaster {
  seq = 0;
  /** How long the last reply took to begin. */
  delayMs = 0;

  constructor(
    readonly analyser: LineAnalyser,
    private readonly target: StationUnderTest,
  ) {}

  encode(request: MasterRequest, seq = this.seq): Uint8Array {
    return encodeMessage(request, { seq, stationNo: this.target.station.stationNo }, this.target.link);
  }

  /** Sends a request, which must get a fitting reply at the first attempt. */
  async request(request: MasterRequest): Promise<StationReply> {
    const { seq } = this;
    const reply = await this.tryRequest(request, seq);
    assertConforms(
      reply.type !== 'nak',
      `A sound ${quotedName(request)} with sequence ${seq} was answered by NAK.`,
    );
    assertConforms(
      replyFits(request.type, reply.type),
      `${quotedName(request)} was answered by ${quotedName(reply)}.`,
    );
    this.seq = nextSeq(seq);
    return reply;
  }

  /** Sends a request, and accepts any valid and timely reply with the same sequence number, including NAK. */
  async tryRequest(request: MasterRequest, seq: number): Promise<StationReply> {
    const { target } = this;
    const mark = target.log.length;
    const received = await this.sendRaw(this.encode(request, seq), DELTA_S_MS + DELTA_R_MS);
    if (!received) {
      const noise = target.log.slice(mark).findLast(({ ok }) => !ok);
      const why =
        noise && `was answered by a bad frame. ${explainFrame(noise.bytes, target.link).summary.en}`;
      throw new ConformanceError(`${quotedName(request)} ${why ?? 'was not answered'}.`);
    }
    const { frame } = received;
    assertConforms(
      this.delayMs <= DELTA_S_MS + SLACK_MS,
      `The reply to ${quotedName(request)} began after ${Math.round(this.delayMs)} ms; ΔS is 1 s.`,
    );
    assertConforms(
      frame.seq === seq,
      `${quotedName(request)} with sequence ${seq} was answered with sequence ${frame.seq}.`,
    );
    const { stationNo } = target.station;
    assertConforms(
      frame.stationNo === stationNo,
      `Station ${stationNo} was asked, but the reply is from station ${frame.stationNo}.`,
    );
    return target.recordReply(received);
  }

  /** Sends any bytes, and returns the first frame that begins in time. */
  async sendRaw(bytes: Uint8Array, timeoutMs: number): Promise<ReceivedFrame | undefined> {
    await this.idle(REQUEST_GAP_MS);
    const sentMs = await this.analyser.send(bytes);
    const received = await this.analyser.nextFrame(sentMs + timeoutMs);
    this.delayMs = Math.max(0, (received?.startMs ?? Infinity) - sentMs);
    return received;
  }

  /** Waits, and records any frame that arrives meanwhile as unsolicited. */
  async idle(forMs: number): Promise<void> {
    const received = await this.analyser.listen(forMs);
    if (!this.analyser.provoking) this.target.unsolicited.push(...received.map(({ evidence }) => evidence));
  }

  /** Runs an action that breaks the rules on purpose, then waits for the station's answers to it to end. */
  async provoke<Result>(action: () => Promise<Result>): Promise<Result> {
    this.analyser.provoking = true;
    try {
      const result = await action();
      await this.idle(QUIET_MS);
      return result;
    } finally {
      this.analyser.provoking = false;
    }
  }

  /** Sends the initial polls, one for each ID range. */
  async initialise(): Promise<StationReply[]> {
    const { ranges, station } = this.target;
    const replies: StationReply[] = [];
    this.seq = 0;
    for (const range of ranges)
      replies.push(await this.request({ type: 'initialPoll', ...range, count: station.elements.length }));
    return replies;
  }

  /** Restarts the conversation after a failure, as a master would. Throws if the station does not answer. */
  async recover(): Promise<void> {
    await this.provoke(async () => {
      const lastSent = this.target.log.findLast(({ direction }) => direction === 'sent');
      const padding = lastSent && paddingAfter(lastSent.bytes);
      if (padding?.length) await this.analyser.send(padding);
      await this.idle(DELTA_R_MS);
    });
    await this.initialise();
  }

  async scanAll(): Promise<void> {
    for (const { first, last } of this.target.ranges) {
      const reply = await this.request({ type: 'baseScan', first, last });
      if (reply.type === 'scan' && (reply.first !== first || reply.last !== last))
        throw new ConformanceError(
          `IDs ${first} to ${last} were asked for, but ${reply.first} to ${reply.last} came.`,
        );
    }
  }

  /** Polls until the station has no more data, at most 50 times. */
  async drain(): Promise<void> {
    for (let polls = 0; polls < 50; polls++)
      if ((await this.request({ type: 'poll' })).type === 'ack') return;
  }

  /** Polls at the link's period until the condition holds. Returns false on time-out. */
  async pollUntil(condition: () => boolean, timeoutMs: number): Promise<boolean> {
    const { port } = this.analyser;
    const untilMs = port.now() + timeoutMs;
    while (!condition() && port.now() < untilMs) {
      const nextMs = port.now() + this.target.link.pollMs;
      await this.request({ type: 'poll' });
      if (!condition()) await this.idle(nextMs - port.now());
    }
    return condition();
  }
}

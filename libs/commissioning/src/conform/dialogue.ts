import {
  DELTA_R_MS,
  DELTA_S_MS,
  encodeMessage,
  explainFrame,
  MESSAGES,
  nextSeq,
  type MessageType,
  type Reply,
  type Request,
} from '@gwanje/protocol';
import { paddingAfter } from '../port/padding';
import type { Analyser, Heard } from './analyser';
import { demand, Deviation } from './check';
import type { Trial } from './trial';

/** For our own timers and the network between us and the line. */
export const SLACK_MS = 50;
/** Between a reply and the next request, which also lets a second reply show. */
const BREATH_MS = 5;
const QUIET_MS = 200;

/** 3.4.2 5. */
const DATA_OR_ACK: readonly MessageType[] = ['ack', 'update', 'events', 'trains', 'ldtsStatus'];
const ANSWERS: Partial<Record<Request['type'], readonly MessageType[]>> = {
  initialPoll: ['initialReply'],
  baseScan: ['scan'],
  changeover: ['ack', 'ldtsStatus'],
};

const named = ({ type }: Request | Reply): string => `"${MESSAGES[type].name.en}"`;

/** Our side of the conversation with one station on one line. Unlike a link's, it never sends anything twice unasked. */
export class Dialogue {
  seq = 0;
  /** How long the last reply took to begin. */
  delayMs = 0;

  constructor(
    readonly analyser: Analyser,
    private readonly trial: Trial,
  ) {}

  encode(request: Request, seq = this.seq): Uint8Array {
    return encodeMessage(request, { seq, stationNo: this.trial.station.stationNo }, this.trial.link);
  }

  /** One exchange that must go right at the first send. */
  async ask(request: Request): Promise<Reply> {
    const { seq } = this;
    const reply = await this.offer(request, seq);
    demand(reply.type !== 'nak', `A sound ${named(request)} with sequence ${seq} was answered by NAK.`);
    demand(
      (ANSWERS[request.type] ?? DATA_OR_ACK).includes(reply.type),
      `${named(request)} was answered by ${named(reply)}.`,
    );
    this.seq = nextSeq(seq);
    return reply;
  }

  /** Any timely and sound reply with the same sequence number will do, NAK too. */
  async offer(request: Request, seq: number): Promise<Reply> {
    const { trial } = this;
    const mark = trial.log.length;
    const heard = await this.send(this.encode(request, seq), DELTA_S_MS + DELTA_R_MS);
    if (!heard) {
      const noise = trial.log.slice(mark).findLast(({ ok }) => !ok);
      const why = noise && `was answered by a bad frame. ${explainFrame(noise.bytes, trial.link).summary.en}`;
      throw new Deviation(`${named(request)} ${why ?? 'was not answered'}.`);
    }
    const { frame } = heard;
    demand(
      this.delayMs <= DELTA_S_MS + SLACK_MS,
      `The reply to ${named(request)} began after ${Math.round(this.delayMs)} ms; ΔS is 1 s.`,
    );
    demand(
      frame.seq === seq,
      `${named(request)} with sequence ${seq} was answered with sequence ${frame.seq}.`,
    );
    const { stationNo } = trial.station;
    demand(
      frame.stationNo === stationNo,
      `Station ${stationNo} was asked, but the reply is from station ${frame.stationNo}.`,
    );
    return trial.take(heard);
  }

  /** Sends any bytes, and returns the first frame that begins in time. */
  async send(bytes: Uint8Array, withinMs: number): Promise<Heard | undefined> {
    await this.rest(BREATH_MS);
    const sentMs = await this.analyser.send(bytes);
    const heard = await this.analyser.next(sentMs + withinMs);
    this.delayMs = Math.max(0, (heard?.startMs ?? Infinity) - sentMs);
    return heard;
  }

  /** Nothing is due from the station meanwhile. */
  async rest(forMs: number): Promise<void> {
    const heard = await this.analyser.listen(forMs);
    if (!this.analyser.provoking) this.trial.unasked.push(...heard.map(({ evidence }) => evidence));
  }

  /** Runs something that breaks the rules on purpose, and lets the station's answers to it die away. */
  async provoke<Result>(action: () => Promise<Result>): Promise<Result> {
    this.analyser.provoking = true;
    try {
      const result = await action();
      await this.rest(QUIET_MS);
      return result;
    } finally {
      this.analyser.provoking = false;
    }
  }

  /** The initial polls, one for each range. */
  async initialise(): Promise<Reply[]> {
    const { ranges, station } = this.trial;
    const replies: Reply[] = [];
    this.seq = 0;
    for (const range of ranges)
      replies.push(await this.ask({ type: 'initialPoll', ...range, count: station.elements.length }));
    return replies;
  }

  /** Starts again after something has gone wrong, as a master would. Throws if the station will not. */
  async recover(): Promise<void> {
    await this.provoke(async () => {
      const lastSent = this.trial.log.findLast(({ direction }) => direction === 'sent');
      const padding = lastSent && paddingAfter(lastSent.bytes);
      if (padding?.length) await this.analyser.send(padding);
      await this.rest(DELTA_R_MS);
    });
    await this.initialise();
  }

  async scanAll(): Promise<void> {
    for (const { first, last } of this.trial.ranges) {
      const reply = await this.ask({ type: 'baseScan', first, last });
      if (reply.type === 'scan' && (reply.first !== first || reply.last !== last))
        throw new Deviation(
          `IDs ${first} to ${last} were asked for, but ${reply.first} to ${reply.last} came.`,
        );
    }
  }

  /** Polls until the station has nothing more to tell, or for a while if it always has. */
  async drain(): Promise<void> {
    for (let polls = 0; polls < 50; polls++) if ((await this.ask({ type: 'poll' })).type === 'ack') return;
  }

  /** Polls at the link's period until something holds. False if it has not in time. */
  async pollUntil(holds: () => boolean, withinMs: number): Promise<boolean> {
    const { port } = this.analyser;
    const untilMs = port.now() + withinMs;
    while (!holds() && port.now() < untilMs) {
      const nextMs = port.now() + this.trial.link.pollMs;
      await this.ask({ type: 'poll' });
      if (!holds()) await this.rest(nextMs - port.now());
    }
    return holds();
  }
}

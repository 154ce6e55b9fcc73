import {
  decodeMessage,
  frameCapacity,
  type IdRange,
  MESSAGES,
  splitIntoRanges,
  type StateChange,
  type StationReply,
} from '@gwanje/protocol';
import type { Link, Station } from '@gwanje/territory';
import { assertConforms, ConformanceError } from './check';
import type { Evidence, LineAnalyser, ReceivedFrame } from './line-analyser';
import { TestMaster } from './test-master';

type RecordedReply<Type> = { reply: Extract<StationReply, { type: Type }>; received: ReceivedFrame };

interface AnalysedLines {
  main: LineAnalyser;
  /** The error message if the link's standby line could not be opened. */
  standby?: LineAnalyser | string;
}

/** One station under test: the masters that talk to it, and what it has sent so far. */
export class StationUnderTest {
  readonly main: TestMaster;
  readonly standby: TestMaster | string | undefined;
  readonly ranges: IdRange[];
  /** The latest state of each element, from scans and updates alike. */
  readonly states = new Map<number, number>();
  readonly changes: StateChange[] = [];
  readonly replies: { reply: StationReply; received: ReceivedFrame }[] = [];
  readonly unsolicited: Evidence[] = [];
  /** The earlier frames that the passive check in progress gives as its evidence. */
  cited: Evidence[] = [];
  ldtsStatus: number | undefined;
  /** Where this station's part of the log begins. */
  readonly logStart: number;

  constructor(
    readonly link: Link,
    readonly station: Station & { stationNo?: number },
    readonly timeZone: string,
    { main, standby }: AnalysedLines,
    readonly log: Evidence[],
  ) {
    this.main = new TestMaster(main, this);
    this.standby = typeof standby === 'object' ? new TestMaster(standby, this) : standby;
    this.logStart = log.length;
    const ids = station.elements.map(({ id }) => id);
    this.ranges = splitIntoRanges(ids, frameCapacity(link, main.port.baud).states);
  }

  repliesOf<Type extends StationReply['type']>(type: Type): RecordedReply<Type>[] {
    return this.replies.filter((each): each is RecordedReply<Type> => each.reply.type === type);
  }

  /** Decodes and records a frame. Throws if it is not a message that the station may send. */
  recordReply(received: ReceivedFrame): StationReply {
    const decoded = decodeMessage(received.frame, this.link);
    if (!decoded.ok) throw new ConformanceError(`A frame's data is wrong. ${decoded.problem.text.en}.`);
    const { sender, profiles, name } = MESSAGES[decoded.message.type];
    assertConforms(
      sender === 'station' && profiles.includes(this.link.profile),
      `The station sent "${name.en}", which is not its to send on a ${this.link.profile} link.`,
    );
    const reply = decoded.message as StationReply;
    this.replies.push({ reply, received });
    if (reply.type === 'scan')
      reply.states.forEach((raw, index) => this.states.set(reply.first + index, raw));
    if (reply.type === 'ldtsStatus' || reply.type === 'initialReply') this.ldtsStatus = reply.raw;
    for (const change of reply.type === 'update' ? reply.changes : []) {
      this.states.set(change.id, change.raw);
      this.changes.push(change);
    }
    return reply;
  }
}

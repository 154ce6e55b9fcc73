import {
  decodeMessage,
  frameCapacity,
  MESSAGES,
  splitIntoRanges,
  type Change,
  type IdRange,
  type Reply,
} from '@gwanje/protocol';
import type { Link, Station } from '@gwanje/territory';
import type { Analyser, Evidence, Heard } from './analyser';
import { demand, Deviation } from './check';
import { Dialogue } from './dialogue';

export interface Lines {
  main: Analyser;
  /** Why it could not be opened, if the link has one. */
  standby?: Analyser | string;
}

/** One station under test: how to talk to it, and what it has said so far. */
export class Trial {
  readonly main: Dialogue;
  readonly standby: Dialogue | string | undefined;
  readonly ranges: IdRange[];
  /** The latest state of each element, from scans and updates alike. */
  readonly states = new Map<number, number>();
  readonly changes: Change[] = [];
  readonly replies: { reply: Reply; heard: Heard }[] = [];
  readonly unasked: Evidence[] = [];
  /** Frames heard earlier, that the check in progress rests on. */
  cited: Evidence[] = [];
  ldtsStatus: number | undefined;
  /** Where this station's part of the log begins. */
  readonly logStart: number;

  constructor(
    readonly link: Link,
    readonly station: Station & { stationNo?: number },
    readonly timeZone: string,
    { main, standby }: Lines,
    readonly log: Evidence[],
  ) {
    this.main = new Dialogue(main, this);
    this.standby = typeof standby === 'object' ? new Dialogue(standby, this) : standby;
    this.logStart = log.length;
    const ids = station.elements.map(({ id }) => id);
    this.ranges = splitIntoRanges(ids, frameCapacity(link, main.port.baud).states);
  }

  repliesOf<Type extends Reply['type']>(
    type: Type,
  ): { reply: Extract<Reply, { type: Type }>; heard: Heard }[] {
    return this.replies.flatMap(({ reply, heard }) =>
      reply.type === type ? { reply: reply as Extract<Reply, { type: Type }>, heard } : [],
    );
  }

  /** Reads a frame from the station and notes what it says. Throws if it is no message that the station may send. */
  take(heard: Heard): Reply {
    const decoded = decodeMessage(heard.frame, this.link);
    if (!decoded.ok) throw new Deviation(`A frame's data is wrong. ${decoded.problem.text.en}.`);
    const { sender, profiles, name } = MESSAGES[decoded.message.type];
    demand(
      sender === 'station' && profiles.includes(this.link.profile),
      `The station sent "${name.en}", which is not its to send on a ${this.link.profile} link.`,
    );
    const reply = decoded.message as Reply;
    this.replies.push({ reply, heard });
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

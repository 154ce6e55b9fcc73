import type { Text } from '@gwanje/texts';
import type { LineName, TracedFrame } from '@gwanje/contract';
import {
  type ExplainContext,
  explainFrame,
  type FrameExplanation,
  fromHex,
  hexByte,
  type WireFormat,
} from '@gwanje/protocol';
import { elementById, type Station } from '@gwanje/territory';

export const MAX_FRAMES = 10_000;
/** More frames than the server repeats on a new connection. */
const OVERLAP_FRAMES = 100;

/** What is needed to decode a link's frames. */
export interface TappedLink extends WireFormat {
  name: string;
  stations: readonly { station: Station; stationNo?: number }[];
}

/** A frame's summary. Its fields are not kept, because a base scan has hundreds. */
export interface TraceRow extends TracedFrame {
  key: number;
  seq: number | undefined;
  station: Station | undefined;
  name: Text;
  summary: Text;
  /** `routine` is a poll or reply that carried no change. */
  weight: 'routine' | 'news' | 'fault';
  repeat: boolean;
  afterGap: boolean;
  /** The time since the request that this frame answers. */
  replyMs: number | undefined;
  /** The index of its first state, for protocols whose frames do not carry one. */
  position: number | undefined;
  /** The text that the filter searches, in both languages. */
  searchText: string;
}

const stationAt = ({ stations }: TappedLink, stationNo: number | undefined): Station | undefined =>
  stations.find((each) => each.stationNo === stationNo)?.station;

export function explain(
  { hex, direction, position }: TracedFrame & { position?: number },
  link: TappedLink,
): FrameExplanation {
  const context: ExplainContext = {
    ...link,
    direction,
    position,
    elementById: (id, stationNo) => {
      const station = stationAt(link, stationNo);
      return station && elementById(station, id);
    },
  };
  return explainFrame(fromHex(hex), context);
}

const identityOf = ({ at, line, direction, hex }: TracedFrame): string => `${at} ${line} ${direction} ${hex}`;

/** A link's latest frames. Each reply is interpreted together with the request before it. */
export class FrameTrace {
  /** Oldest first. The array is replaced and never mutated, so that a paused view can keep it. */
  rows: readonly TraceRow[] = [];
  private count = 0;
  private interrupted = false;
  private readonly requests = new Map<`${LineName} ${number | undefined}`, TraceRow>();
  private readonly positions = new Map<LineName, number | undefined>();

  constructor(private readonly link: TappedLink) {}

  /** Call on a new connection. Its first frames either overlap the last ones here, or follow a gap. */
  interrupt(): void {
    this.interrupted = this.rows.length > 0;
  }

  add(frames: readonly TracedFrame[]): this {
    if (frames.length === 0) return this;
    const known = new Set(this.interrupted ? this.rows.slice(-OVERLAP_FRAMES).map(identityOf) : []);
    const firstNew = frames.findLastIndex((frame) => known.has(identityOf(frame))) + 1;
    const missed = this.interrupted && firstNew === 0;
    this.interrupted = false;
    if (missed) this.requests.clear();
    const rows = frames.slice(firstNew).map((frame, index) => this.read(frame, missed && index === 0));
    this.rows = [...this.rows, ...rows].slice(-MAX_FRAMES);
    return this;
  }

  private read(frame: TracedFrame, afterGap: boolean): TraceRow {
    const position = this.positions.get(frame.line);
    const explanation = explain({ ...frame, position }, this.link);
    const { seq, stationNo, name, summary, notes, nextPosition = position } = explanation;
    this.positions.set(frame.line, nextPosition);
    const sent = frame.direction === 'sent';
    const channel = `${frame.line} ${stationNo}` as const;
    const before = this.requests.get(channel);
    const request = !sent && before?.seq === seq ? before : undefined;
    // A frame with sequence number 0 is never a retransmission.
    const repeat = sent && Boolean(seq) && before?.hex === frame.hex;
    const station = stationAt(this.link, stationNo);
    const row: TraceRow = {
      ...frame,
      key: this.count++,
      seq,
      station,
      name,
      summary,
      repeat,
      afterGap,
      position,
      weight: notes.length > 0 || repeat ? 'fault' : weightOf(explanation, request),
      replyMs: request && frame.at - request.at,
      searchText: searchTextOf(frame, explanation, station),
    };
    if (sent) this.requests.set(channel, row);
    return row;
  }
}

function weightOf(explanation: FrameExplanation, request: TraceRow | undefined): TraceRow['weight'] {
  const { gist, message } = explanation;
  if (gist?.weight === 'answer') return request?.weight === 'news' ? 'news' : 'routine';
  if (gist) return gist.weight;
  if (!message || message.type === 'nak') return 'fault';
  return isRoutine(explanation, request) ? 'routine' : 'news';
}

/** A scan of one element is routine, as that is how an idle line is checked. */
function isRoutine({ message }: FrameExplanation, request: TraceRow | undefined): boolean {
  switch (message?.type) {
    case 'poll':
    case 'standbyPoll':
      return true;
    case 'baseScan':
      return message.first === message.last;
    case 'ack':
    case 'scan':
      return request?.weight === 'routine';
    default:
      return false;
  }
}

function searchTextOf(
  { line, direction }: TracedFrame,
  { code, message, gist, name, summary, fields }: FrameExplanation,
  station: Station | undefined,
): string {
  // Every base scan names every element, so searching for one element would match them all.
  const listsAll = message?.type === 'scan' || gist?.listsAll;
  const texts = listsAll ? [name] : [name, summary];
  const elements = listsAll ? [] : fields.flatMap(({ element }) => element?.name ?? []);
  return [
    line === 'main' ? 'main 주회선' : 'standby 부회선',
    direction === 'sent' ? 'TX 송신' : 'RX 수신',
    code === undefined ? '' : `0x${hexByte(code)}`,
    station ? `${station.code} ${station.name}` : '',
    ...texts.flatMap(({ en, ko }) => [en, ko]),
    ...elements,
  ]
    .join(' ')
    .toLowerCase();
}

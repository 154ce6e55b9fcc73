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

export const MOST_FRAMES = 10_000;
/** More than the server sends again to a new connection. */
const OVERLAP_FRAMES = 100;

/** What it takes to read a link's frames. */
export interface Tapped extends WireFormat {
  name: string;
  stations: readonly { station: Station; stationNo?: number }[];
}

/** A frame in brief. Its fields are not kept, as a base scan has hundreds. */
export interface TraceRow extends TracedFrame {
  key: number;
  seq: number | undefined;
  station: Station | undefined;
  name: Text;
  summary: Text;
  /** `routine` is polling that brought nothing. */
  weight: 'routine' | 'news' | 'fault';
  repeat: boolean;
  afterGap: boolean;
  /** From the request that it answers. */
  replyMs: number | undefined;
  /** Where its states begin, in a frame that does not say. */
  position: number | undefined;
  /** All that the filter searches, in both languages. */
  words: string;
}

const stationAt = ({ stations }: Tapped, stationNo: number | undefined): Station | undefined =>
  stations.find((each) => each.stationNo === stationNo)?.station;

export function explain(
  { hex, direction, position }: TracedFrame & { position?: number },
  link: Tapped,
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

/** The latest frames of a link, each read in the light of the request before it. */
export class Trace {
  /** Oldest first. Replaced, never changed, so that a paused view can keep it. */
  rows: readonly TraceRow[] = [];
  private count = 0;
  private interrupted = false;
  private readonly requests = new Map<`${LineName} ${number | undefined}`, TraceRow>();
  private readonly positions = new Map<LineName, number | undefined>();

  constructor(private readonly link: Tapped) {}

  /** The next frames are a new connection's: they overlap those that are here, or some were missed. */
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
    this.rows = [...this.rows, ...rows].slice(-MOST_FRAMES);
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
    // Sequence 0 is never a repeat.
    const repeat = sent && Boolean(seq) && before?.hex === frame.hex;
    const station = stationAt(this.link, stationNo);
    const row: TraceRow = {
      ...{ ...frame, key: this.count++, seq, station, name, summary, repeat, afterGap, position },
      weight: notes.length > 0 || repeat ? 'fault' : weightOf(explanation, request),
      replyMs: request && frame.at - request.at,
      words: wordsOf(frame, explanation, station),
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

/** An idle line is checked with a scan of one element. */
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

function wordsOf(
  { line, direction }: TracedFrame,
  { code, message, gist, name, summary, fields }: FrameExplanation,
  station: Station | undefined,
): string {
  // Every base scan names every element, and would bury the frames that are about one.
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

import { FrameReceiver, type LineName } from '@gwanje/link';
import { type Frame, type ParsedItem, toHex, type WireFormat, wireTimeMs } from '@gwanje/protocol';
import type { ReceivedChunk, TestPort } from '../port/port';
import { ConformanceError } from './check';

export interface Evidence {
  atMs: number;
  line: LineName;
  direction: 'sent' | 'received';
  bytes: Uint8Array;
  /** False for received bytes that made no good frame. */
  ok: boolean;
  /** It arrived while the test was breaking the rules on purpose, so it does not count against the station. */
  provoked: boolean;
}

export interface ReceivedFrame {
  frame: Frame;
  /** When the frame's STX arrived. */
  startMs: number;
  evidence: Evidence;
}

const MAX_EVIDENCE = 100_000;
const MAX_FRAME_BYTES = 512;

/** The protocol analyser of 4.4. It splits one line's bytes into frames, and logs all traffic as evidence. */
export class LineAnalyser {
  provoking = false;
  private readonly receiver: FrameReceiver;
  private readonly unread: ReceivedFrame[] = [];
  /** The arrival time of recent chunks, with the stream offset at which each ended. */
  private readonly arrivals: { end: number; atMs: number }[] = [];
  private lastSent = '';
  private sentAtMs = -Infinity;

  constructor(
    readonly line: LineName,
    readonly port: TestPort,
    format: WireFormat,
    private readonly log: Evidence[],
  ) {
    this.receiver = new FrameReceiver(format, port.baud);
  }

  /** Returns the time at which the last byte will have left. */
  async send(bytes: Uint8Array): Promise<number> {
    await this.port.write(bytes);
    this.lastSent = toHex(bytes);
    this.sentAtMs = this.port.now();
    this.record('sent', bytes, true, this.sentAtMs);
    return this.sentAtMs + wireTimeMs(bytes.length, this.port.baud);
  }

  /** Waits for the next valid frame that begins by `untilMs`. */
  async nextFrame(untilMs: number): Promise<ReceivedFrame | undefined> {
    const { receiver, port } = this;
    while (this.unread.length === 0) {
      const begun = receiver.pendingSinceMs <= untilMs;
      const chunk = await port.read(begun ? receiver.deadline : untilMs);
      const atMs = chunk?.atMs ?? port.now();
      if (chunk) this.recordArrival(chunk);
      this.handleItems(receiver.expire(atMs), atMs);
      if (chunk) this.handleItems(receiver.push(chunk.bytes, atMs, this.sentAtMs), atMs);
      if (atMs >= untilMs && receiver.pendingSinceMs > untilMs) break;
    }
    return this.unread.shift();
  }

  async listen(forMs: number): Promise<ReceivedFrame[]> {
    const untilMs = this.port.now() + forMs;
    const all: ReceivedFrame[] = [];
    for (let received; (received = await this.nextFrame(untilMs));) {
      all.push(received);
      if (received.startMs > untilMs) break;
    }
    return all;
  }

  private recordArrival({ bytes, atMs }: ReceivedChunk): void {
    const start = this.arrivals.at(-1)?.end ?? 0;
    while ((this.arrivals[0]?.end ?? start) < start - MAX_FRAME_BYTES) this.arrivals.shift();
    this.arrivals.push({ end: start + bytes.length, atMs });
  }

  private handleItems(items: ParsedItem[], atMs: number): void {
    for (const item of items) {
      if (item.kind === 'discarded') this.recordNoise(item.bytes, atMs);
      // Skip the echo of our own frame, which is not the station's fault.
      if (item.kind !== 'frame' || toHex(item.bytes) === this.lastSent) continue;
      const startMs = this.arrivals.find(({ end }) => end > item.offset)?.atMs ?? atMs;
      const evidence = this.record('received', item.bytes, true, atMs);
      this.unread.push({ frame: item.frame, startMs, evidence });
    }
  }

  /** The parser returns a damaged frame in pieces, so consecutive noise is joined into one entry. */
  private recordNoise(bytes: Uint8Array, atMs: number): void {
    const last = this.log.at(-1);
    const joined =
      last && !last.ok && last.line === this.line
        ? last
        : this.record('received', new Uint8Array(0), false, atMs);
    const kept = bytes.subarray(0, MAX_FRAME_BYTES - joined.bytes.length);
    joined.bytes = Uint8Array.of(...joined.bytes, ...kept);
  }

  private record(direction: Evidence['direction'], bytes: Uint8Array, ok: boolean, atMs: number): Evidence {
    if (this.log.length >= MAX_EVIDENCE) throw new ConformanceError('The station floods the line.');
    const evidence = { atMs, line: this.line, direction, bytes, ok, provoked: this.provoking };
    this.log.push(evidence);
    return evidence;
  }
}

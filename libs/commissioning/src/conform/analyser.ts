import { Receiver, type LineName } from '@gwanje/link';
import { toHex, wireTimeMs, type Frame, type ParsedItem, type WireFormat } from '@gwanje/protocol';
import type { Chunk, Port } from '../port/port';
import { Deviation } from './check';

export interface Evidence {
  atMs: number;
  line: LineName;
  direction: 'sent' | 'received';
  bytes: Uint8Array;
  /** False for received bytes that made no good frame. */
  ok: boolean;
  /** It came while we were breaking the rules ourselves, and is not held against the station. */
  provoked: boolean;
}

export interface Heard {
  frame: Frame;
  /** When its STX came. */
  startMs: number;
  evidence: Evidence;
}

const MAX_EVIDENCE = 100_000;
const MAX_FRAME_BYTES = 512;

/** The protocol analyser of 4.4: it cuts one line into frames, and keeps all that passes as evidence. */
export class Analyser {
  provoking = false;
  private readonly receiver: Receiver;
  private readonly waiting: Heard[] = [];
  /** When the latest chunks came, by the stream offset at which each ended. */
  private readonly arrivals: { end: number; atMs: number }[] = [];
  private lastSent = '';
  private sentAtMs = -Infinity;

  constructor(
    readonly line: LineName,
    readonly port: Port,
    format: WireFormat,
    private readonly log: Evidence[],
  ) {
    this.receiver = new Receiver(format, port.baud);
  }

  /** Returns when the last byte will have left. */
  async send(bytes: Uint8Array): Promise<number> {
    await this.port.write(bytes);
    this.lastSent = toHex(bytes);
    this.sentAtMs = this.port.now();
    this.keep('sent', bytes, true, this.sentAtMs);
    return this.sentAtMs + wireTimeMs(bytes.length, this.port.baud);
  }

  /** The next good frame that begins by this time. */
  async next(untilMs: number): Promise<Heard | undefined> {
    const { receiver, port } = this;
    while (this.waiting.length === 0) {
      const begun = receiver.pendingSinceMs <= untilMs;
      const chunk = await port.read(begun ? receiver.deadline : untilMs);
      const atMs = chunk?.atMs ?? port.now();
      if (chunk) this.noteArrival(chunk);
      this.take(receiver.expire(atMs), atMs);
      if (chunk) this.take(receiver.push(chunk.bytes, atMs, this.sentAtMs), atMs);
      if (atMs >= untilMs && receiver.pendingSinceMs > untilMs) break;
    }
    return this.waiting.shift();
  }

  async listen(forMs: number): Promise<Heard[]> {
    const untilMs = this.port.now() + forMs;
    const all: Heard[] = [];
    for (let heard; (heard = await this.next(untilMs));) {
      all.push(heard);
      if (heard.startMs > untilMs) break;
    }
    return all;
  }

  private noteArrival({ bytes, atMs }: Chunk): void {
    const start = this.arrivals.at(-1)?.end ?? 0;
    while ((this.arrivals[0]?.end ?? start) < start - MAX_FRAME_BYTES) this.arrivals.shift();
    this.arrivals.push({ end: start + bytes.length, atMs });
  }

  private take(items: ParsedItem[], atMs: number): void {
    for (const item of items) {
      if (item.kind === 'discarded') this.keepNoise(item.bytes, atMs);
      // A line that echoes is not the station's fault.
      if (item.kind !== 'frame' || toHex(item.bytes) === this.lastSent) continue;
      const startMs = this.arrivals.find(({ end }) => end > item.offset)?.atMs ?? atMs;
      this.waiting.push({
        frame: item.frame,
        startMs,
        evidence: this.keep('received', item.bytes, true, atMs),
      });
    }
  }

  /** The parser gives a damaged frame in pieces, which are joined again here. */
  private keepNoise(bytes: Uint8Array, atMs: number): void {
    const last = this.log.at(-1);
    const joined =
      last && !last.ok && last.line === this.line
        ? last
        : this.keep('received', new Uint8Array(0), false, atMs);
    joined.bytes = Uint8Array.of(
      ...joined.bytes,
      ...bytes.subarray(0, MAX_FRAME_BYTES - joined.bytes.length),
    );
  }

  private keep(direction: Evidence['direction'], bytes: Uint8Array, ok: boolean, atMs: number): Evidence {
    if (this.log.length >= MAX_EVIDENCE) throw new Deviation('The station floods the line.');
    const evidence = { atMs, line: this.line, direction, bytes, ok, provoked: this.provoking };
    this.log.push(evidence);
    return evidence;
  }
}

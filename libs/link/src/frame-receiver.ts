import { DELTA_R_MS, FrameParser, type ParsedItem, type WireFormat, wireTimeMs } from '@gwanje/protocol';

/** Allows for the gaps between bytes in a frame that takes longer than ΔR on the wire. */
const SLOW_FRAME_MARGIN = 1.25;
const SHORTEST_FRAME_BYTES = 8;

/** Adds timing to the frame parser: the ΔR time-out, and recovery from noise that looks like the start of a frame. */
export class FrameReceiver {
  private parser: FrameParser;
  /** The arrival time of the chunks that the parser still holds, with the stream offset at which each ended. */
  private arrivals: { end: number; atMs: number }[] = [];

  constructor(
    private readonly format: WireFormat,
    private readonly baud: number | undefined,
  ) {
    this.parser = new FrameParser(format);
  }

  /** When the STX of the unfinished frame came, or Infinity if there is none. */
  get pendingSinceMs(): number {
    return this.arrivals[0]?.atMs ?? Infinity;
  }

  /** When ΔR ends. It is stretched for a frame that cannot cross a slow line in one second. */
  get deadline(): number {
    if (this.arrivals.length === 0) return Infinity;
    const onWireMs = wireTimeMs(this.credibleLength() ?? SHORTEST_FRAME_BYTES, this.baud);
    return this.pendingSinceMs + Math.max(DELTA_R_MS, onWireMs * SLOW_FRAME_MARGIN);
  }

  /**
   * A valid frame behind an unfinished one may be only part of its data, so it normally waits. It is returned at once
   * if the unfinished frame has an impossible header, or began before `staleBeforeMs`.
   */
  push(chunk: Uint8Array, nowMs: number, staleBeforeMs = -Infinity): ParsedItem[] {
    let items = this.parser.push(chunk);
    const { pending, pendingOffset } = this.parser;
    if (pending.length > 0) this.arrivals.push({ end: pendingOffset + pending.length, atMs: nowMs });
    this.forgetUsedArrivals();
    while (this.arrivals.length > 0 && (this.pendingSinceMs < staleBeforeMs || !this.credibleLength())) {
      const found = this.parser.skipToGoodFrame();
      if (found.length === 0) break;
      items = items.concat(found);
      this.forgetUsedArrivals();
    }
    return items;
  }

  /** Gives up on every frame whose ΔR has ended, and returns what was hidden behind them. */
  expire(nowMs: number): ParsedItem[] {
    const items: ParsedItem[] = [];
    while (this.deadline <= nowMs) {
      items.push(...this.parser.abandon());
      this.forgetUsedArrivals();
    }
    return items;
  }

  clear(): void {
    this.parser = new FrameParser(this.format);
    this.arrivals = [];
  }

  private credibleLength(): number | undefined {
    return this.parser.framing.credibleLength(this.parser.pending, 0);
  }

  private forgetUsedArrivals(): void {
    while ((this.arrivals[0]?.end ?? Infinity) <= this.parser.pendingOffset) this.arrivals.shift();
  }
}

import type { WireFormat } from '../dialect';
import { framingOf } from '../protocols';
import type { Frame } from './frame';
import type { FrameFault, Framing } from './framing';

/** `offset` counts from the first byte that the parser was given. */
export type ParsedItem =
  | { kind: 'frame'; offset: number; frame: Frame; bytes: Uint8Array }
  /** An STX that led to no valid frame. Only the STX is consumed, so `bytes` overlaps the items that follow. */
  | { kind: 'damaged'; offset: number; fault: FrameFault; bytes: Uint8Array }
  /** Bytes that are in no valid frame. These and the frames together are the whole stream. */
  | { kind: 'discarded'; offset: number; bytes: Uint8Array };

const NO_BYTES = new Uint8Array(0);

/**
 * Splits a stream into frames. There is no byte stuffing, so it relies on the length field, and after a bad frame it
 * searches for STX from the next byte. It holds less than one frame between calls.
 */
export class FrameParser {
  private held: Uint8Array = NO_BYTES;
  private heldOffset = 0;
  readonly framing: Framing;

  constructor(format: WireFormat) {
    this.framing = framingOf(format);
  }

  /** The bytes of the unfinished frame, from its STX on. Empty if there is none. */
  get pending(): Uint8Array {
    return this.held;
  }

  get pendingOffset(): number {
    return this.heldOffset;
  }

  /** Items of kind `damaged` and `discarded` may be views of `chunk`; frames are copies. */
  push(chunk: Uint8Array): ParsedItem[] {
    if (this.held.length === 0) return this.scan(chunk, 0);
    const bytes = new Uint8Array(this.held.length + chunk.length);
    bytes.set(this.held);
    bytes.set(chunk, this.held.length);
    return this.scan(bytes, 0);
  }

  /** Gives up on the pending frame, as when ΔR runs out, and parses the bytes after its STX. */
  abandon(): ParsedItem[] {
    return this.scan(this.held, 1);
  }

  /** Ends the stream: nothing is pending afterwards. */
  end(): ParsedItem[] {
    return this.scan(this.held, Infinity);
  }

  /** Gives up on the pending frame only if a whole valid frame has arrived after its STX. */
  skipToGoodFrame(): ParsedItem[] {
    const { framing, held } = this;
    for (let at = framing.nextStart(held, 1); at >= 0; at = framing.nextStart(held, at + 1)) {
      if (framing.checkFrame(held, at).fault === undefined) return this.scan(held, at);
    }
    return [];
  }

  /** An unfinished frame that starts before `giveUpBefore` is treated as damaged. */
  private scan(bytes: Uint8Array, giveUpBefore: number): ParsedItem[] {
    const items: ParsedItem[] = [];
    const { framing, heldOffset: base } = this;
    let used = 0;
    const discardUpTo = (end: number): void => {
      if (end > used)
        items.push({ kind: 'discarded', offset: base + used, bytes: bytes.subarray(used, end) });
      used = end;
    };

    let at = framing.nextStart(bytes, 0);
    while (at >= 0) {
      const { end, fault } = framing.checkFrame(bytes, at);
      if (fault === 'truncated' && at >= giveUpBefore) break;
      discardUpTo(at);
      if (fault) {
        items.push({ kind: 'damaged', offset: base + at, fault, bytes: bytes.subarray(at, end) });
      } else {
        const own = new Uint8Array(bytes.subarray(at, end));
        items.push({ kind: 'frame', offset: base + at, frame: framing.read(own), bytes: own });
        used = end;
      }
      at = framing.nextStart(bytes, fault ? at + 1 : end);
    }
    discardUpTo(at >= 0 ? at : bytes.length);
    this.held = at >= 0 ? new Uint8Array(bytes.subarray(at)) : NO_BYTES;
    this.heldOffset = base + used;
    return items;
  }
}

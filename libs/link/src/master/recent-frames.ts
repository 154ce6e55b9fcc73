import type { LineName, TracedFrame } from '@gwanje/contract';
import { toHex } from '@gwanje/protocol';

const FRAMES_KEPT = 48;
/** Most frames fit, and an array this small costs no memory outside the heap. */
const INITIAL_SLOT_BYTES = 32;

type Slot = Omit<TracedFrame, 'hex'> & { buffer: Uint8Array; length: number };

/** A ring buffer of a link's last frames. Slots are reused, as objects that live for seconds are costly to collect. */
export class RecentFrames {
  private readonly slots: Slot[] = [];
  private next = 0;

  add(at: number, line: LineName, direction: TracedFrame['direction'], bytes: Uint8Array, ok: boolean): void {
    const slot = (this.slots[this.next] ??= {
      at,
      line,
      direction,
      ok,
      buffer: new Uint8Array(INITIAL_SLOT_BYTES),
      length: 0,
    });
    this.next = (this.next + 1) % FRAMES_KEPT;
    if (slot.buffer.length < bytes.length) slot.buffer = new Uint8Array(bytes.length);
    slot.buffer.set(bytes);
    slot.length = bytes.length;
    slot.at = at;
    slot.line = line;
    slot.direction = direction;
    slot.ok = ok;
  }

  /** Oldest first. */
  all(): TracedFrame[] {
    const slots = [...this.slots.slice(this.next), ...this.slots.slice(0, this.next)];
    return slots.map(({ buffer, length, ...frame }) => ({ ...frame, hex: toHex(buffer.slice(0, length)) }));
  }
}

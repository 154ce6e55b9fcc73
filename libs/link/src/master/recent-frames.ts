import { toHex } from '@gwanje/protocol';
import type { LineName } from '../driver';
import type { TracedFrame } from '../reports';

const FRAMES_KEPT = 48;
/** Most frames fit, and an array this small costs no memory outside the heap. */
const USUAL_ROOM = 32;

type Slot = Omit<TracedFrame, 'hex'> & { room: Uint8Array; length: number };

/** A link's last frames. The slots are written over, since garbage that has lived for seconds is the dearest to collect. */
export class RecentFrames {
  private readonly slots: Slot[] = [];
  private next = 0;

  add(at: number, line: LineName, direction: TracedFrame['direction'], bytes: Uint8Array, ok: boolean): void {
    const slot = (this.slots[this.next] ??= {
      at,
      line,
      direction,
      ok,
      room: new Uint8Array(USUAL_ROOM),
      length: 0,
    });
    this.next = (this.next + 1) % FRAMES_KEPT;
    if (slot.room.length < bytes.length) slot.room = new Uint8Array(bytes.length);
    slot.room.set(bytes);
    slot.length = bytes.length;
    slot.at = at;
    slot.line = line;
    slot.direction = direction;
    slot.ok = ok;
  }

  /** Oldest first. */
  all(): TracedFrame[] {
    return [...this.slots.slice(this.next), ...this.slots.slice(0, this.next)].map(
      ({ room, length, ...frame }) => ({
        ...frame,
        hex: toHex(room.slice(0, length)),
      }),
    );
  }
}

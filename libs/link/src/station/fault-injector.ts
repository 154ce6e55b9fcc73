import type { LineName } from '@gwanje/contract';
import { seededRandom } from '../random';
import type { Misbehaviour, StationOutput } from './far-end';

const MAX_DELAYED_REPLIES = 256;

export const isSilentOn = ({ silent = false }: Misbehaviour, line: LineName): boolean =>
  typeof silent === 'boolean' ? silent : silent.includes(line);

/** Collects a simulated station's writes, and drops, corrupts or delays them according to its misbehaviour. */
export class FaultInjector {
  private readonly random: () => number;
  private writes: StationOutput['writes'] = [];
  private delayed: { atMs: number; line: LineName; bytes: Uint8Array }[] = [];

  constructor(seed: number) {
    this.random = seededRandom(seed);
  }

  /** Returns the bytes as they will arrive, or undefined if they are dropped. */
  corrupt(bytes: Uint8Array, { dropReplies = 0, corruptReplies = 0 }: Misbehaviour): Uint8Array | undefined {
    if (dropReplies > 0 && this.random() < dropReplies) return undefined;
    if (corruptReplies <= 0 || this.random() >= corruptReplies) return bytes;
    const bit = Math.floor(this.random() * bytes.length * 8);
    return bytes.with(bit >> 3, (bytes[bit >> 3] ?? 0) ^ (1 << (bit & 7)));
  }

  send(line: LineName, intended: Uint8Array, misbehaviour: Misbehaviour, nowMs: number): void {
    const bytes = this.corrupt(intended, misbehaviour);
    const { delayRepliesMs = 0 } = misbehaviour;
    if (!bytes) return;
    if (delayRepliesMs <= 0) this.writes.push({ line, bytes });
    else if (this.delayed.length < MAX_DELAYED_REPLIES)
      this.delayed.push({ atMs: nowMs + delayRepliesMs, line, bytes });
  }

  /** The bytes that are about to go out, on all lines. */
  get pendingBytes(): number {
    return this.writes.reduce((sum, { bytes }) => sum + bytes.length, 0);
  }

  dropDelayed(line: LineName): void {
    this.delayed = this.delayed.filter((reply) => reply.line !== line);
  }

  finish(nowMs: number, deadline: number): StationOutput {
    this.delayed = this.delayed.filter(({ atMs, line, bytes }) => {
      if (atMs <= nowMs) this.writes.push({ line, bytes });
      else deadline = Math.min(deadline, atMs);
      return atMs > nowMs;
    });
    return { writes: this.writes.splice(0), deadline };
  }
}

import type { HistoryItem, HistoryPage } from '@gwanje/contract';
import { Listeners } from '../../state/listeners';

const PAGE_ROWS = 250;
export const MAX_ROWS = 1500;

export type ReadPage = (page: {
  order: 'newest' | 'oldest';
  cursor?: number;
  limit: number;
}) => Promise<HistoryPage>;

export interface RowWindowState {
  /** Newest first. */
  rows: readonly HistoryItem[];
  /** The position of `rows[0]`, relative to the last jump's target. A row keeps its position as the window slides. */
  first: number;
  /** The number of completed jumps. */
  jumps: number;
  hasNewer: boolean;
  hasOlder: boolean;
  error?: unknown;
}

/** A bounded window on a search's rows. It slides either way by cursor, and can jump to any row. */
export class RowWindow {
  readonly changes = new Listeners();
  state: RowWindowState = { rows: [], first: 0, jumps: 0, hasNewer: false, hasOlder: false };
  private reading = false;
  /** A jump that waits for the read in progress. Only the latest is made. */
  private pendingJump?: { seq?: number };
  private jumpedTo?: number;

  constructor(private readonly read: ReadPage) {}

  /** Jumps to the row with this sequence number, or the next older one. With no number, jumps to the newest. */
  jump(seq?: number): Promise<void> {
    this.pendingJump = { seq };
    return this.run(async () => {
      this.pendingJump = undefined;
      const { items, next } = await this.readPage('newest', seq === undefined ? undefined : seq + 1);
      this.jumpedTo = seq;
      const jumps = this.state.jumps + 1;
      return { rows: items, first: 0, jumps, hasNewer: seq !== undefined, hasOlder: next !== null };
    });
  }

  async older(): Promise<void> {
    const { rows, first, hasOlder, hasNewer, error } = this.state;
    if (!hasOlder || error) return;
    await this.run(async () => {
      const { items, next } = await this.readPage('newest', rows.at(-1)?.seq);
      const dropped = Math.max(0, rows.length + items.length - MAX_ROWS);
      return {
        rows: [...rows.slice(dropped), ...items],
        first: first + dropped,
        hasNewer: hasNewer || dropped > 0,
        hasOlder: next !== null,
      };
    });
  }

  async newer(): Promise<void> {
    const { rows, first, hasOlder, hasNewer, error } = this.state;
    if (!hasNewer || error) return;
    await this.run(async () => {
      const { items, next } = await this.readPage('oldest', rows[0]?.seq ?? this.jumpedTo);
      const all = [...items.toReversed(), ...rows];
      return {
        rows: all.slice(0, MAX_ROWS),
        first: first - items.length,
        hasNewer: next !== null,
        hasOlder: hasOlder || all.length > MAX_ROWS,
      };
    });
  }

  private readPage(order: 'newest' | 'oldest', cursor: number | undefined): Promise<HistoryPage> {
    return this.read({ order, cursor, limit: PAGE_ROWS });
  }

  private async run(step: () => Promise<Partial<RowWindowState>>): Promise<void> {
    if (this.reading) return;
    this.reading = true;
    const change = await step().catch((error: unknown) => ({ error }));
    this.reading = false;
    this.state = { ...this.state, error: undefined, ...change };
    this.changes.notify();
    if (this.pendingJump) await this.jump(this.pendingJump.seq);
  }
}

import type { HistoryItem, HistoryPage } from '@gwanje/contract';
import { Listeners } from '../../source/listeners';

const PAGE_ROWS = 250;
export const MOST_ROWS = 1500;

export type ReadPage = (page: {
  order: 'newest' | 'oldest';
  cursor?: number;
  limit: number;
}) => Promise<HistoryPage>;

export interface Held {
  /** Newest first. */
  rows: readonly HistoryItem[];
  /** The place of the first row, counted from where the last jump landed. Rows keep their places as others come and go. */
  first: number;
  /** Counts the jumps that have landed. */
  jumps: number;
  hasNewer: boolean;
  hasOlder: boolean;
  error?: unknown;
}

/** A bounded run of a search's rows, which slides either way by cursor and can jump to any row. */
export class RowWindow {
  readonly changes = new Listeners();
  held: Held = { rows: [], first: 0, jumps: 0, hasNewer: false, hasOlder: false };
  private reading = false;
  /** A jump that waits for the read under way. Only the last one asked for is made. */
  private wanted?: { seq?: number };
  private landedAt?: number;

  constructor(private readonly read: ReadPage) {}

  /** To the row with this number or the next older one; with none, to the newest. */
  jump(seq?: number): Promise<void> {
    this.wanted = { seq };
    return this.run(async () => {
      this.wanted = undefined;
      const { items, next } = await this.read({
        order: 'newest',
        cursor: seq === undefined ? undefined : seq + 1,
        limit: PAGE_ROWS,
      });
      this.landedAt = seq;
      return {
        rows: items,
        first: 0,
        jumps: this.held.jumps + 1,
        hasNewer: seq !== undefined,
        hasOlder: next !== null,
      };
    });
  }

  async older(): Promise<void> {
    const { rows, first, hasOlder, hasNewer, error } = this.held;
    if (!hasOlder || error) return;
    await this.run(async () => {
      const { items, next } = await this.read({
        order: 'newest',
        cursor: rows.at(-1)?.seq,
        limit: PAGE_ROWS,
      });
      const dropped = Math.max(0, rows.length + items.length - MOST_ROWS);
      return {
        rows: [...rows.slice(dropped), ...items],
        first: first + dropped,
        hasNewer: hasNewer || dropped > 0,
        hasOlder: next !== null,
      };
    });
  }

  async newer(): Promise<void> {
    const { rows, first, hasOlder, hasNewer, error } = this.held;
    if (!hasNewer || error) return;
    await this.run(async () => {
      const { items, next } = await this.read({
        order: 'oldest',
        cursor: rows[0]?.seq ?? this.landedAt,
        limit: PAGE_ROWS,
      });
      const all = [...items.toReversed(), ...rows];
      return {
        rows: all.slice(0, MOST_ROWS),
        first: first - items.length,
        hasNewer: next !== null,
        hasOlder: hasOlder || all.length > MOST_ROWS,
      };
    });
  }

  private async run(step: () => Promise<Partial<Held>>): Promise<void> {
    if (this.reading) return;
    this.reading = true;
    const change = await step().catch((error: unknown) => ({ error }));
    this.reading = false;
    this.held = { ...this.held, error: undefined, ...change };
    this.changes.tell();
    if (this.wanted) await this.jump(this.wanted.seq);
  }
}

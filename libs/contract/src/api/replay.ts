import { z } from 'zod';
import type { Fact } from '../facts/fact';
import type { LedgerSnapshot } from '../facts/entries';
import type { StationSnapshot } from '../state/station-state';
import { prioritySchema } from './alarms';
import { nameSchema, repeatable, timeParameter, timeSchema } from './common';

const seq = z.coerce.number().int().min(0).max(Number.MAX_SAFE_INTEGER);
const station = repeatable(nameSchema).optional().describe('May be repeated. By default all');

export const replaySnapshotQuerySchema = z
  .object({ at: timeParameter.optional(), seq: seq.optional().describe('Just after this fact'), station })
  .refine((query) => (query.at === undefined) !== (query.seq === undefined), 'give either "at" or "seq"');

/** Like the feed, replay gives times in ms since 1970. */
export interface ReplaySnapshot {
  /** The last fact included in the snapshot, or 0. */
  seq: number;
  at: number;
  /** The territory version that was in force. A later `server` or `territory` fact may name another. */
  territory: number;
  /** Leaves out any station that the territory did not have then. */
  stations: StationSnapshot[];
  ledger: LedgerSnapshot;
}

export const replayFactsQuerySchema = z
  .object({
    after: seq.optional().describe('The facts to fold into a snapshot, oldest first'),
    before: seq.optional().describe('The events to step back to, newest first'),
    station,
    limit: z.coerce.number().int().min(1).max(5000).default(1000),
  })
  .refine(
    (query) => (query.after === undefined) !== (query.before === undefined),
    'give either "after" or "before"',
  );

export interface ReplayFacts {
  facts: Fact[];
  /** Only with `after`: the time up to which the list is complete. Null if more facts follow. */
  completeUntil: number | null;
}

export const marksQuerySchema = z.object({ from: timeParameter, to: timeParameter, station });

export const marksSchema = z.object({
  items: z.array(
    z.object({
      type: z.enum(['alarm', 'command']),
      seq: z.number(),
      at: timeSchema,
      count: z.number().describe('Those that are too close to tell apart share the mark of the first'),
      priority: prioritySchema.nullable(),
    }),
  ),
});

export type ReplaySnapshotQuery = z.output<typeof replaySnapshotQuerySchema>;
export type ReplayFactsQuery = z.output<typeof replayFactsQuerySchema>;
export type MarksQuery = z.output<typeof marksQuerySchema>;
export type ReplayMark = z.infer<typeof marksSchema>['items'][number];

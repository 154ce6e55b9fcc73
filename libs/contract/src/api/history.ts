import { z } from 'zod';
import { FACT_TYPES } from '../facts/registry';
import { UNKNOWN_CAUSES, type UnknownCause } from '../codes/links';
import { prioritySchema } from './alarms';
import { kindSchema, nameSchema, repeatable, textSchema, timeParameter, timeSchema } from './common';

const historyFilterSchema = z.object({
  station: nameSchema.optional(),
  element: nameSchema.optional().describe('Its name'),
  kind: kindSchema.optional(),
  type: repeatable(z.enum(FACT_TYPES))
    .optional()
    .describe('May be repeated. `picture`, `ledger` and `throw` are listed only when asked for'),
  user: nameSchema.optional(),
  train: nameSchema.optional().describe('Its number'),
  priority: prioritySchema.optional().describe('Only alarms have one'),
  from: timeParameter.optional().describe('Inclusive'),
  to: timeParameter.optional().describe('Inclusive'),
});

/** GET /history. An empty parameter counts as absent. */
export const historyQuerySchema = historyFilterSchema.extend({
  limit: z.coerce.number().int().min(1).max(1000).default(100),
  order: z.enum(['newest', 'oldest']).optional().describe('Which come first; by default the newest'),
  cursor: z
    .string()
    .regex(/^\d{1,15}$/, 'must be the "next" of an earlier page')
    .optional(),
});

export type HistoryFilter = z.output<typeof historyFilterSchema>;
export type HistoryQuery = z.output<typeof historyQuerySchema>;

const historyItem = z.looseObject({
  seq: z.number(),
  at: timeSchema,
  type: z.enum(FACT_TYPES),
  station: z.string().nullable(),
  element: z.string().nullable(),
  kind: kindSchema.nullable(),
  raw: z.number().nullable().describe('The state byte'),
  hex: z
    .string()
    .nullable()
    .describe("The state byte, an event's bytes, or the frame that was sent or made no sense"),
  user: z.string().nullable(),
  priority: prioritySchema.nullable(),
  text: textSchema,
});

/** Besides the fields in the schema, an item has the other fields of its fact. */
export const historyPageSchema = z.object({ items: z.array(historyItem), next: z.string().nullable() });

export type HistoryItem = z.infer<typeof historyItem>;
export type HistoryPage = z.infer<typeof historyPageSchema>;

export const timelineQuerySchema = z.object({
  station: nameSchema,
  element: nameSchema.describe('Its name'),
  kind: kindSchema.optional(),
  from: timeParameter.optional().describe('By default an hour before "to"'),
  to: timeParameter.optional().describe('By default now'),
});

export const timelineSchema = z.object({
  kind: kindSchema,
  from: timeSchema,
  to: timeSchema,
  cut: z.boolean().describe('It changed too often, so "from" is later than was asked'),
  spans: z.array(
    z.object({
      from: timeSchema,
      to: timeSchema,
      raw: z.number().nullable().describe('Null while unknown'),
      cause: z
        .enum(Object.keys(UNKNOWN_CAUSES) as UnknownCause[])
        .nullable()
        .describe('Why it was unknown'),
    }),
  ),
});

export type TimelineQuery = z.output<typeof timelineQuerySchema>;
export type Timeline = z.infer<typeof timelineSchema>;

/** GET /history/export: a file to download, oldest first. */
export const exportQuerySchema = historyFilterSchema.extend({
  format: z.enum(['csv', 'xlsx']).default('csv'),
  language: z.enum(['ko', 'en']).default('ko'),
  ticket: z
    .string()
    .regex(/^[\w-]{1,64}$/)
    .optional()
    .describe("A name of the caller's choosing, under which its progress can be read"),
});

/** GET /history/exports/:ticket. It answers 404 until the export has started. */
export const exportProgressSchema = z.object({
  state: z.enum(['running', 'done', 'failed']),
  rows: z.number(),
  fraction: z.number().describe('From 0 to 1'),
});

export type ExportQuery = z.output<typeof exportQuerySchema>;
export type ExportProgress = z.infer<typeof exportProgressSchema>;

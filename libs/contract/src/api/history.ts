import { z } from 'zod';
import { FACT_TYPES } from '../facts';
import { kindSchema, nameSchema, textSchema, timeParameter, timeSchema } from './values';

/** GET /history. An empty parameter counts as absent. */
export const historyQuerySchema = z.object({
  station: nameSchema.optional(),
  element: nameSchema.optional().describe('Its name'),
  kind: kindSchema.optional(),
  type: z.enum(FACT_TYPES).optional().describe('Pictures are listed only when asked for'),
  user: nameSchema.optional(),
  from: timeParameter.optional().describe('Inclusive'),
  to: timeParameter.optional().describe('Inclusive'),
  limit: z.coerce.number().int().min(1).max(1000).default(100),
  cursor: z
    .string()
    .regex(/^\d{1,15}$/, 'must be the "next" of an earlier page')
    .optional(),
});

export type HistoryQuery = z.output<typeof historyQuerySchema>;

const historyItem = z.looseObject({
  seq: z.number(),
  at: timeSchema,
  type: z.enum(FACT_TYPES),
  station: z.string().nullable(),
  element: z.string().nullable(),
  kind: kindSchema.nullable(),
  raw: z.number().nullable(),
  user: z.string().nullable(),
  text: textSchema,
});

/** Newest first. An item also has the other fields of its fact. */
export const historyPageSchema = z.object({ items: z.array(historyItem), next: z.string().nullable() });

export type HistoryItem = z.infer<typeof historyItem>;
export type HistoryPage = z.infer<typeof historyPageSchema>;

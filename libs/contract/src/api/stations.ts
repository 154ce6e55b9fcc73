import { z } from 'zod';
import { LINE_NAMES, LINE_STATES } from '../codes/links';
import { explanationSchema } from './commands';
import { kindSchema, timeParameter, timeSchema } from './common';

export const stationSummarySchema = z.object({
  code: z.string(),
  name: z.string(),
  live: z.boolean(),
  since: timeSchema,
  unknown: explanationSchema.nullable().describe('Why it is not live'),
  lines: z.partialRecord(z.enum(LINE_NAMES), z.enum(LINE_STATES)),
});

export const stationListSchema = z.object({ items: z.array(stationSummarySchema) });

export const stationQuerySchema = z.object({
  at: timeParameter.optional().describe('As it stood at this time'),
});

const flags = z.record(z.string(), z.unknown());

export const stationDetailSchema = stationSummarySchema.extend({
  ldts: z.object({ raw: z.number(), state: flags }).nullable(),
  numbers: z
    .array(z.object({ track: z.number().describe('Its ID'), number: z.string() }))
    .nullable()
    .describe("The station's own train numbers (0x81); null until it reports them"),
  elements: z.array(
    z.object({
      id: z.number(),
      kind: kindSchema,
      name: z.string(),
      raw: z.number().nullable().describe('The state byte; null while unknown'),
      state: flags.nullable().describe('Its bits by name; null while unknown'),
    }),
  ),
});

export type StationSummary = z.infer<typeof stationSummarySchema>;
export type StationDetail = z.infer<typeof stationDetailSchema>;

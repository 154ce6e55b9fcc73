import { z } from 'zod';
import { nameSchema, textSchema, timeParameter, timeSchema } from './common';

/** Conflicts are looked for this far ahead. */
export const CONFLICT_HORIZON_MS = 30 * 60_000;

export const graphQuerySchema = z.object({
  from: timeParameter.optional().describe('By default an hour ago'),
  to: timeParameter.optional().describe('By default three hours after "from"; at most two days'),
  station: nameSchema.optional().describe('Only the trains that call at it or pass it'),
  limit: z.coerce.number().int().min(1).max(5000).default(2000),
});

const times = z.object({ arrive: timeSchema.nullable(), depart: timeSchema.nullable() });

export const graphSchema = z.object({
  now: timeSchema,
  stations: z
    .array(z.object({ code: z.string(), km: z.number() }))
    .describe('In order of distance. Where the territory gives no `km`, it is measured along the track'),
  runs: z.array(
    z.object({
      date: z.string(),
      number: z.string(),
      class: z.string().nullable(),
      destination: z.string().nullable(),
      next: z.string().nullable(),
      cancelled: z.boolean(),
      trainId: z.string().nullable().describe('While it is on the railway'),
      calls: z.array(
        z.object({
          station: z.string(),
          track: z.string().nullable(),
          stops: z.boolean(),
          planned: times,
          actual: times.describe('When its head came onto the track, and onto the next'),
          predicted: times.describe('Null for what is behind it'),
        }),
      ),
    }),
  ),
  more: z.boolean(),
});

export type GraphQuery = z.output<typeof graphQuerySchema>;
export type TrainGraph = z.infer<typeof graphSchema>;

const remedy = z.object({
  id: z.string(),
  kind: z.enum(['hold', 'order', 'platform']),
  number: z.string().describe('The train whose plan it changes'),
  date: z.string(),
  call: z.number(),
  station: z.string(),
  until: timeSchema.nullable().describe('For a hold or a change of order'),
  track: z.string().nullable().describe('For a change of platform'),
  text: textSchema,
  delayChangeS: z
    .number()
    .describe('On the total delay of the trains concerned, against doing nothing. Negative is better'),
});

const conflict = z.object({
  id: z.string().describe('The same for as long as the conflict stands'),
  kind: z.enum(['headway', 'meet', 'platform', 'blocked']),
  at: timeSchema,
  station: z.string(),
  track: z.string(),
  km: z.number().describe('On the axis of GET /graph'),
  trains: z
    .array(z.object({ number: z.string(), date: z.string() }))
    .describe('In the order in which they will go; one if blocked'),
  waitS: z.number().nullable().describe('How long the last of them would wait; null if that is not known'),
  text: textSchema,
  remedies: z.array(remedy).describe('The best first'),
});

/** GET /conflicts, and the answer to POST /conflicts/accept. */
export const conflictListSchema = z.object({
  items: z.array(conflict).describe('The soonest first'),
  more: z.boolean(),
});

export type Remedy = z.infer<typeof remedy>;
export type Conflict = z.infer<typeof conflict>;
export type ConflictList = z.infer<typeof conflictListSchema>;

export const remedyAcceptanceSchema = z.object({
  conflict: z.string().max(300),
  remedy: z.string().max(300),
});

export type RemedyAcceptance = z.infer<typeof remedyAcceptanceSchema>;

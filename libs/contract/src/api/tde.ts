import { TDE_TYPES } from '@gwanje/protocol';
import { z } from 'zod';
import { explanationSchema } from './commands';
import { nameSchema, timeSchema } from './common';

const clock = z.string().regex(/^([01]?\d|2[0-3]):[0-5]\d$/, 'must be a time like 08:05');
const code = (max: number) => z.union([z.number().int().min(0).max(max), nameSchema]);
export const platformSchema = z
  .union([z.number(), z.string().regex(/^\d+$/).transform(Number)])
  .pipe(z.number().int().min(0).max(0xffff));

const requestedTrain = z.object({
  destination: code(0xff).describe('A code, or a name that the territory gives one'),
  trainClass: code(0xffff),
  arrival: clock,
  departure: clock,
});

/** POST /stations/:code/tde. An announcement is made once; any other type overrides the automatic display. */
export const tdeRequestSchema = z.object({
  type: z.enum(TDE_TYPES),
  platform: platformSchema,
  current: requestedTrain,
  next: requestedTrain.nullish(),
});

export type TdeRequest = z.output<typeof tdeRequestSchema>;

const boardTrain = z.object({
  number: z.string().nullable(),
  destination: z.number(),
  destinationName: z.string().nullable(),
  trainClass: z.number(),
  className: z.string().nullable(),
  arrival: z.string().describe('As predicted, like 08:05'),
  departure: z.string(),
  delayMin: z.number(),
});

export const boardSchema = z.object({
  id: z.string(),
  station: z.string(),
  platform: z.number(),
  overriddenBy: z.string().nullable().describe('Null while it is automatic'),
  type: z.enum(TDE_TYPES).describe('Of its last message'),
  current: boardTrain.nullable(),
  next: boardTrain.nullable(),
  at: timeSchema,
  delivery: z.enum(['waiting', 'acknowledged', 'failed']),
  failure: explanationSchema.nullable(),
});

export type BoardTrain = z.infer<typeof boardTrain>;
export type Board = z.infer<typeof boardSchema>;

const named = z.array(z.object({ name: z.string(), code: z.number() }));

/** GET /tde. DELETE /stations/:code/tde/:platform hands a board back to automatic. */
export const tdeOverviewSchema = z.object({
  items: z.array(boardSchema),
  platforms: z
    .array(z.object({ station: z.string(), numbers: z.array(z.number()) }))
    .describe('Of stations with a dtsNo'),
  destinations: named,
  classes: named,
});

export type TdeOverview = z.infer<typeof tdeOverviewSchema>;

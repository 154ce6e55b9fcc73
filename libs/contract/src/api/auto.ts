import { z } from 'zod';
import { STACK_STATES } from '../codes/operations';
import { explanationSchema } from './commands';
import { trainNumberSchema } from './trains';
import { nameSchema, timeSchema, userText } from './common';

/** The user that AUTO's commands and changes of plan are recorded under. */
export const AUTO_USER = 'AUTO';
export const MAX_STACKED_ROUTES = 20;

const autoStation = z.object({
  id: z.string().describe("The station's code"),
  user: z.string().describe('Who switched it on'),
  since: timeSchema,
});

/** A station is in AUTO while the ledger has this entry for it. */
export type AutoStation = z.infer<typeof autoStation>;

const autoTrain = z.object({
  id: z.string().describe("The train's ID"),
  number: z.string(),
  station: z.string().describe('Where it waits for a route, or else where it is'),
  offBy: z.string().nullable().describe('Who took it out of AUTO'),
  waiting: explanationSchema.nullable().describe('Why a route that is due has not been set'),
});

/** The ledger has this entry only for a train that is out of AUTO or is waiting for a route. */
export type AutoTrain = z.infer<typeof autoTrain>;

/** GET /auto, and the answer to POST /auto/commands. */
export const autoOverviewSchema = z.object({
  stations: z.array(autoStation).describe('Those in AUTO'),
  trains: z.array(
    autoTrain.extend({
      waiting: explanationSchema
        .nullable()
        .describe('Why its next route is not being set, even if only that it is too soon'),
      next: z
        .object({
          station: z.string(),
          route: z.string(),
          routeId: z.number(),
          at: timeSchema.describe('When it is due'),
        })
        .nullable()
        .describe('The next route that it needs'),
    }),
  ),
});

export type AutoOverview = z.infer<typeof autoOverviewSchema>;

const reason = userText(500).trim().nullish();

/** POST /auto/commands. `train.on` also lets AUTO set a route that was cancelled in front of the train. */
export const autoCommandSchema = z.discriminatedUnion('action', [
  z.object({ action: z.enum(['station.on', 'station.off']), station: nameSchema, reason }),
  z.object({
    action: z.enum(['train.on', 'train.off']),
    number: trainNumberSchema,
    id: z.string().max(100).optional().describe('Needed only while two trains have the number'),
    reason,
  }),
]);

export type AutoCommand = z.output<typeof autoCommandSchema>;
export type AutoCommandBody = z.input<typeof autoCommandSchema>;

const routeKind = z.enum(['route', 'shuntRoute']);

/** A station's stacked routes. The ledger has this entry only while the stack is not empty. */
export const stackSchema = z.object({
  id: z.string().describe("The station's code"),
  state: z
    .enum(STACK_STATES)
    .describe(
      'Stopped by a failure; suspended by a lost link, a restart or a change of mode. Both need `resume`',
    ),
  explanation: explanationSchema
    .nullable()
    .describe('Why it is not running or, if it is, what its first route waits for'),
  commandId: z.string().nullable().describe('While its first route is being set'),
  items: z.array(
    z.object({ id: z.string(), route: z.string(), kind: routeKind, user: z.string(), at: timeSchema }),
  ),
});

export type Stack = z.infer<typeof stackSchema>;

export const stackListSchema = z.object({ items: z.array(stackSchema) });

const item = z.string().max(100).describe("The item's ID");

export const stackCommandSchema = z.discriminatedUnion('action', [
  z.object({ action: z.literal('add'), route: nameSchema, kind: routeKind.optional() }),
  z.object({ action: z.literal('remove'), item }),
  z.object({
    action: z.literal('move'),
    item,
    to: z.number().int().min(0).describe('Its new place, from 0'),
  }),
  z.object({ action: z.enum(['resume', 'clear']) }),
]);

export type StackCommand = z.output<typeof stackCommandSchema>;

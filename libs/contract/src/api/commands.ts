import { ACTION_NAMES } from '@gwanje/protocol';
import { z } from 'zod';
import { COMMAND_STATUSES } from '../codes/operations';
import { kindSchema, nameSchema, textSchema, timeParameter, timeSchema, userText } from './common';

/** A command that has not been sent to its station within this time is never sent. */
export const COMMAND_EXPIRY_MS = 5000;

export const commandRequestSchema = z.object({
  station: nameSchema,
  element: z
    .union([nameSchema, z.number().int().transform(String)])
    .nullish()
    .describe('Its name'),
  kind: kindSchema.optional().describe('Needed only where two elements that take the action share a name'),
  action: z.enum(ACTION_NAMES),
  reason: userText(500).trim().nullish(),
  confirm: z
    .array(z.string().max(32))
    .optional()
    .describe('The reminders that have been read: the `tags` of a refusal with the code `reminder`'),
  issuedAt: timeParameter
    .optional()
    .describe(
      "The server's time when the operator gave it. Its 5 s of life then count from here, not from arrival",
    ),
});

export type CommandRequestBody = z.input<typeof commandRequestSchema>;
export type CommandRequest = z.output<typeof commandRequestSchema>;

export const explanationSchema = z.object({
  code: z.string(),
  text: textSchema,
  tags: z.array(z.string()).optional().describe('The IDs of the tags that stand in the way'),
});

/** Why a command was refused, failed, or has an unknown outcome. */
export type Explanation = z.infer<typeof explanationSchema>;

export const commandSchema = z.object({
  id: z.string(),
  status: z.enum(COMMAND_STATUSES),
  done: z
    .boolean()
    .describe('Its status is final. That can be `acknowledged`, where no indication could confirm it'),
  station: z.string(),
  element: z.string().nullable(),
  kind: kindSchema.nullable(),
  elementId: z.number().nullable(),
  action: z.enum(ACTION_NAMES),
  user: z.string(),
  reason: z.string().nullable(),
  createdAt: timeSchema,
  updatedAt: timeSchema,
  explanation: explanationSchema
    .nullable()
    .describe('Why it was refused, failed, is unknown, or is still waiting'),
});

export type Command = z.infer<typeof commandSchema>;

/** GET /stations/:code/actions. With no element, the station's own actions; a signal has those of its routes. */
export const actionsQuerySchema = z.object({
  id: z.coerce.number().int().optional().describe("The element's ID"),
});

export const actionsSchema = z.object({
  items: z.array(
    z.object({
      action: z.enum(ACTION_NAMES),
      element: z.string().nullable(),
      kind: kindSchema.nullable(),
      elementId: z.number().nullable(),
      refusal: explanationSchema
        .nullable()
        .describe('Why it would be refused now or, with the code `no-effect`, be sent to no purpose'),
    }),
  ),
});

export type OfferedAction = z.infer<typeof actionsSchema>['items'][number];

import { PRIORITIES } from '@gwanje/territory';
import { z } from 'zod';
import { kindSchema, nameSchema, textSchema, timeSchema, userText } from './common';

export const MAX_SHELF_MINUTES = 24 * 60;
export const MAX_ALARMS_PER_REQUEST = 200;

export const prioritySchema = z.enum(PRIORITIES);

export const alarmSchema = z.object({
  id: z.string().describe('The same whenever the same thing has the same condition'),
  condition: z.string(),
  priority: prioritySchema,
  station: z.string().nullable(),
  element: z.string().nullable(),
  kind: kindSchema.nullable(),
  elementId: z.number().nullable(),
  link: z.string().nullable(),
  text: textSchema,
  active: z.boolean(),
  momentary: z.boolean().describe('Nothing will say that it is over, so acknowledging it also clears it'),
  acknowledged: z.boolean(),
  count: z.number().describe('Its activations'),
  raisedAt: timeSchema.describe('The first activation since it was last off the list'),
  activatedAt: timeSchema.describe('The latest activation'),
  clearedAt: timeSchema.nullable(),
  acknowledgedBy: z.string().nullable(),
  acknowledgedAt: timeSchema.nullable(),
  shelved: z.object({ until: timeSchema, by: z.string(), reason: z.string() }).nullable(),
});

const flood = z.object({ id: z.string(), since: timeSchema });

export type Alarm = z.infer<typeof alarmSchema>;
export type Flood = z.infer<typeof flood>;

export const alarmQuerySchema = z.object({ station: nameSchema.optional() });

/** GET /alarms: the alarms that are active, unacknowledged or shelved, the most urgent first. */
export const alarmListSchema = z.object({
  items: z.array(alarmSchema.extend({ flood: z.boolean().describe('It is part of the flood') })),
  flood: flood.nullable(),
});

export type AlarmList = z.infer<typeof alarmListSchema>;

/** POST /alarms/acknowledge and POST /alarms/unshelve */
export const alarmIdsSchema = z.object({
  ids: z.array(z.string().max(400)).min(1).max(MAX_ALARMS_PER_REQUEST),
});

export const shelveRequestSchema = alarmIdsSchema.extend({
  minutes: z.number().int().min(1).max(MAX_SHELF_MINUTES),
  reason: userText(500).trim().min(1),
});

export const alarmsChangedSchema = z.object({
  changed: z.array(z.string()).describe('Leaves out any that were so already, or have left the list'),
});

export type AlarmIds = z.infer<typeof alarmIdsSchema>;
export type ShelveRequest = z.infer<typeof shelveRequestSchema>;
export type AlarmsChanged = z.infer<typeof alarmsChangedSchema>;

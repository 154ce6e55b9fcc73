import { z } from 'zod';
import { alarmSchema } from './alarms';
import { commandSchema } from './commands';
import { tagSchema } from './tags';
import { nameSchema, timeSchema, userText } from './common';

const area = nameSchema.describe('Its name');

export const areaCommandSchema = z.discriminatedUnion('action', [
  z.object({ action: z.literal('take'), area }).describe('An area that nobody holds'),
  z.object({ action: z.literal('release'), area }),
  z.object({ action: z.literal('request'), area }).describe('Asks its holder to offer it'),
  z
    .object({ action: z.literal('offer'), area, to: nameSchema, note: userText(2000).trim().nullish() })
    .describe('Starts a handover. The holder keeps the area until it is accepted'),
  z.object({ action: z.literal('accept'), area }),
  z.object({ action: z.literal('decline'), area }).describe('Ends a request or an offer, from either side'),
  z
    .object({ action: z.literal('seize'), area, reason: userText(500).trim().min(1, 'must be given') })
    .describe('A supervisor takes it from its holder'),
  z
    .object({ action: z.literal('merge'), area, into: area })
    .describe('From now on it changes hands together with the other'),
  z.object({ action: z.literal('split'), area }).describe('Undoes a merge; its holder keeps it'),
]);

const areaSchema = z.object({
  id: z.string().describe('Its name'),
  stations: z.array(z.string()),
  holder: z.string().nullable(),
  since: timeSchema.describe('When its holder last changed'),
  requestedBy: z.string().nullable(),
  offer: z.object({ to: z.string(), note: z.string().nullable() }).nullable(),
  mergedInto: z.string().nullable(),
});

export const areaListSchema = z.object({
  items: z.array(areaSchema),
  present: z.array(z.string()).describe('The users with a console open who could hold an area'),
});

/** GET /areas/:name/briefing: the open items that a new holder takes over, including those of merged areas. */
export const briefingSchema = z.object({
  alarms: z.array(alarmSchema),
  tags: z.array(tagSchema),
  commands: z.array(commandSchema),
});

export type AreaCommand = z.output<typeof areaCommandSchema>;
export type Area = z.infer<typeof areaSchema>;
export type AreaList = z.infer<typeof areaListSchema>;
export type Briefing = z.infer<typeof briefingSchema>;

import { FACINGS } from '@gwanje/territory';
import { z } from 'zod';
import { type Doubt, DOUBTS } from '../codes/trains';
import { nameSchema, timeSchema, userText } from './common';

const orNumber = <Schema extends z.ZodType<string, string>>(text: Schema) =>
  z.union([z.string(), z.number().transform(String)]).pipe(text);

export const trainNumberSchema = orNumber(
  z
    .string()
    .regex(/^[A-Z0-9]{1,5}$/, 'the wire carries only one to five of the capitals A-Z and the digits 0-9'),
);
export const trackNameSchema = orNumber(nameSchema);

const train = z.object({
  id: z.string().describe('Stays with the train when its number changes'),
  number: z.string(),
  temporary: z.boolean().describe('Made up for a train that came with no number'),
  station: z.string(),
  track: z.string().describe('The track that its head is on'),
  trackId: z.number(),
  trackKind: z.enum(['track', 'blockTrack']),
  from: z.object({ station: z.string(), id: z.number() }).nullable().describe('The track that it came from'),
  heading: z.enum(FACINGS).nullable().describe('In the drawing'),
  waiting: z.boolean().describe('The number is on a clear track, for the train that comes next'),
  doubt: z.enum(Object.keys(DOUBTS) as Doubt[]).nullable(),
  since: timeSchema.describe('When it came onto this track'),
  run: z
    .object({
      date: z.string().describe('The service day'),
      call: z.number().describe('The index of the call that it is making, or makes next'),
      arrived: z.boolean(),
      class: z.string().nullable(),
      destination: z.string().nullable(),
    })
    .nullable()
    .describe('Its place in the timetable'),
  delayS: z.number().nullable().describe('Negative when early'),
});

export type Train = z.infer<typeof train>;

/** GET /trains, and the answer to POST /trains/commands, which lists the trains that it changed. */
export const trainListSchema = z.object({ items: z.array(train) });

const trainFields = {
  number: trainNumberSchema,
  id: z.string().max(100).optional().describe('Needed only while two trains have the number'),
  reason: userText(500).trim().nullish(),
};
const trackFields = {
  station: nameSchema,
  track: trackNameSchema,
  kind: z.enum(['track', 'blockTrack']).optional(),
};

export const trainCommandSchema = z.discriminatedUnion('action', [
  z.object({ action: z.literal('insert'), ...trainFields, ...trackFields }),
  z.object({ action: z.literal('modify'), ...trainFields, to: trainNumberSchema }),
  z.object({ action: z.literal('exchange'), ...trainFields, with: trainNumberSchema }),
  z.object({ action: z.literal('move'), ...trainFields, ...trackFields }),
  z.object({ action: z.literal('delete'), ...trainFields }),
  z.object({ action: z.literal('confirm'), ...trainFields }).describe('Says that a number in doubt is right'),
  z
    .object({ action: z.literal('send'), ...trainFields })
    .describe("Sends it to its station's window, as 0x54"),
]);

export type TrainCommand = z.output<typeof trainCommandSchema>;
export type TrainCommandBody = z.input<typeof trainCommandSchema>;

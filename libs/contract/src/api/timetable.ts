import { z } from 'zod';
import { trackNameSchema, trainNumberSchema } from './trains';
import { nameSchema, timeParameter, timeSchema, userText } from './common';

const date = z.iso.date('must be a date like 2026-12-25');
const dayTime = z
  .string()
  .regex(
    /^([0-3]?\d|4[0-7]):[0-5]\d(:[0-5]\d)?$/,
    'must be a time like 05:20, 05:20:30 or, after midnight, 24:15',
  );

const extraCall = z.object({
  station: nameSchema,
  track: trackNameSchema.optional(),
  arrive: dayTime.optional(),
  depart: dayTime.optional(),
  stops: z.boolean().default(true),
});

const runFields = {
  number: trainNumberSchema,
  date: date.optional().describe('The service day; by default the nearest run'),
  reason: userText(500).trim().nullish(),
};
const call = z.number().int().min(0).describe("The call's index in the run");

/** POST /timetable/changes: a change to one train on one service day. */
export const timetableChangeSchema = z.discriminatedUnion('action', [
  z.object({ action: z.literal('cancel'), ...runFields }),
  z
    .object({ action: z.literal('restore'), ...runFields })
    .describe('Undoes every change to the run; an extra one goes'),
  z.object({ action: z.literal('platform'), ...runFields, call, track: trackNameSchema }),
  z.object({ action: z.literal('hold'), ...runFields, call, until: timeParameter }),
  z.object({
    action: z.literal('extra'),
    ...runFields,
    class: nameSchema.optional(),
    destination: nameSchema.optional(),
    calls: z.array(extraCall).min(1).max(300),
  }),
]);

export type TimetableChange = z.output<typeof timetableChangeSchema>;
export type TimetableChangeBody = z.input<typeof timetableChangeSchema>;

/** Every change made to one run. The entry is kept until two days after the run's service day. */
export interface Amendment {
  id: string;
  date: string;
  number: string;
  cancelled: boolean;
  /** The whole plan of a train that the timetable does not have. */
  extra?: Pick<Extract<TimetableChange, { action: 'extra' }>, 'class' | 'destination' | 'calls'>;
  /** `station` guards against a new timetable in which the index is another call. `until` is in ms since 1970. */
  calls: { call: number; station: string; track?: string; until?: number }[];
}

export const runsQuerySchema = z.object({
  date: date.optional().describe('The service day. By default, whatever runs between "from" and "to"'),
  from: timeParameter.optional().describe('By default an hour ago'),
  to: timeParameter.optional().describe('By default three hours after "from"; at most two days'),
  station: nameSchema.optional(),
  number: trainNumberSchema.optional(),
  limit: z.coerce.number().int().min(1).max(5000).default(1000),
});

const runSchema = z.object({
  date: z.string(),
  number: z.string(),
  class: z.string().nullable(),
  destination: z.string().nullable(),
  next: z.string().nullable(),
  cancelled: z.boolean(),
  extra: z.boolean(),
  calls: z.array(
    z.object({
      station: z.string(),
      place: z.string().nullable(),
      stops: z.boolean(),
      track: z.string().nullable(),
      plannedTrack: z.string().nullable().describe('Differs after a platform change'),
      arrive: timeSchema.nullable(),
      depart: timeSchema.nullable(),
      heldUntil: timeSchema.nullable(),
    }),
  ),
});

export const runListSchema = z.object({
  items: z.array(runSchema).describe('In order of their first time'),
  more: z.boolean(),
});

export type RunsQuery = z.output<typeof runsQuerySchema>;
export type RunDetail = z.infer<typeof runSchema>;
export type RunList = z.infer<typeof runListSchema>;

const secondsOfDay = z.coerce.number().int().min(0).max(86_400);
export const punctualityQuerySchema = z.object({
  from: timeParameter.optional().describe('By default 24 hours before "to"'),
  to: timeParameter.optional().describe('By default now'),
  withinS: secondsOfDay.default(300).describe('A train no later than this is on time'),
});

const figures = {
  calls: z.number().describe('Its arrivals, and departures where the timetable gives no arrival'),
  onTime: z.number(),
  meanDelayS: z.number().describe('An early train counts as 0'),
  worstDelayS: z.number(),
};

export const punctualitySchema = z.object({
  trains: z.array(z.object({ number: z.string(), ...figures })).describe('The latest first; at most 2,000'),
  stations: z.array(z.object({ station: z.string(), ...figures })).describe('The latest first'),
});

export type PunctualityQuery = z.output<typeof punctualityQuerySchema>;
export type Punctuality = z.infer<typeof punctualitySchema>;

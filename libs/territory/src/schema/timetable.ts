import { z } from 'zod';
import { FACINGS } from '../drawing';
import { WEEKDAYS } from '../timetable';
import { integer, name } from './values';

const time = z
  .string()
  .regex(
    /^\s*([0-3]?\d|4[0-7]):[0-5]\d(:[0-5]\d)?\s*$/,
    'must be a time like "05:20", "05:20:30" or, after midnight, "24:15"',
  );
const date = z.iso.date('must be a date like "2026-12-25"');
const trainNumber = z
  .string()
  .regex(/^[A-Z0-9]{1,5}$/, 'must be one to five of A-Z and 0-9, as the wire carries no more');

const dayType = z.strictObject({
  name,
  weekdays: z.array(z.enum(WEEKDAYS)).optional(),
  from: date.optional().describe('The first date on which its weekdays count'),
  until: date.optional().describe('The last date on which its weekdays count'),
  also: z.array(date).optional().describe('Dates of this type whatever their weekday'),
  except: z.array(date).optional(),
});

const trainClass = z.strictObject({
  name,
  description: name.optional(),
  lengthM: z.number().positive().max(10_000).optional(),
  speedKmh: z.number().positive().max(600).optional(),
  accelerationMps2: z.number().positive().max(10).optional(),
  brakingMps2: z.number().positive().max(10).optional(),
});

const call = z.strictObject({
  station: name,
  place: name.optional().describe('A siding, halt or junction that the station works'),
  track: name.optional(),
  arrive: time.optional(),
  depart: time.optional(),
  pass: z
    .union([time, z.literal(true)], 'must be a time like "05:20", or true')
    .optional()
    .describe('The train does not stop: its passing time, or true'),
});

const train = z.strictObject({
  number: trainNumber,
  code: name.optional().describe('What its source calls it, where that is not its number'),
  description: name.optional(),
  class: name.optional(),
  destination: name.optional().describe('Where it ends, if that is beyond its last call here'),
  days: z.array(name).min(1, 'must name a day type; leave it out for every day').optional(),
  enters: z
    .strictObject({
      station: name,
      track: name,
      at: time,
      facing: z.enum(FACINGS).optional(),
      speedKmh: z.number().min(0).max(600).optional(),
    })
    .optional()
    .describe('Where and when it first appears'),
  calls: z.array(call),
  reverses: z.boolean().optional().describe('It changes direction after its last call'),
  next: trainNumber.optional().describe('The number that it takes after its last call'),
  repeat: z
    .strictObject({
      everyMin: integer(1, 1440),
      times: integer(1, 1440).describe('How many trains in all, this one among them'),
      step: integer(1, 1000).optional().describe('What "number" and "next" go up by; 2 by default'),
    })
    .optional()
    .describe('It stands for several trains at even intervals'),
});

export const timetableSchema = z.strictObject({
  days: z.array(dayType).optional(),
  classes: z.array(trainClass).optional(),
  trains: z.array(train),
});

export type TimetableEntry = z.infer<typeof timetableSchema>;
export type TrainEntry = z.infer<typeof train>;
export type CallEntry = z.infer<typeof call>;

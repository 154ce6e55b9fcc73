import { BYTE_ORDERS, CRC_VARIANTS, PROFILES, TRAIN_DIGITS } from '@gwanje/protocol';
import { z } from 'zod';
import { DEFAULT_PRIORITIES, PRIORITIES } from '../alarm-conditions';
import { pointMapSchema, settingsSchema } from './point-map';
import { elementSchema } from './elements';
import { layoutSchema } from './layout';
import { simulationSchema } from './simulation';
import { timetableSchema } from './timetable';
import { corners, integer, name, point, uint16 } from './values';

const station = z.strictObject({
  code: name.max(32).regex(/^[^\s/]*$/, 'must hold no space and no "/"'),
  name: name.optional().describe('Its code by default'),
  nameEn: name.optional(),
  km: z.number().optional().describe('Its distance along the line'),
  dtsNo: integer(0, 255).optional().describe('Its number in TDE messages'),
  firstElementId: uint16.optional(),
  origin: point.optional().describe("Where its drawing's 0,0 lies in the plan of the whole territory"),
  layout: layoutSchema.optional(),
  elements: z.array(elementSchema).default([]),
  platforms: z
    .array(
      z.strictObject({
        name,
        at: corners.describe('Two opposite corners'),
        tracks: z.array(name).optional(),
      }),
    )
    .optional(),
  labels: z.array(z.strictObject({ text: name, at: point })).optional(),
});

const address = z
  .string()
  .trim()
  .describe('tcp://HOST:PORT, tcp-listen://HOST:PORT or serial://DEVICE?baud=RATE');

const link = z.strictObject({
  name,
  profile: z.enum(PROFILES),
  stations: z.array(z.strictObject({ code: name, stationNo: integer(1, 5).optional() })),
  main: address,
  standby: address.optional(),
  pollMs: integer(10, 60_000).optional(),
  dialect: z
    .strictObject({
      crc: z.enum(CRC_VARIANTS).optional(),
      byteOrder: z.enum(BYTE_ORDERS).optional(),
      lengthCountsStationNo: z.boolean().optional(),
      trainDigits: z.enum(TRAIN_DIGITS).optional(),
    })
    .optional(),
  settings: settingsSchema.optional(),
  chart: pointMapSchema.optional(),
});

const codes = (max: number) => z.array(z.strictObject({ name, code: integer(0, max) })).optional();

const tdeSchema = z.strictObject({
  destinations: codes(0xff).describe('By name or station code. A station that is not listed has its dtsNo'),
  classes: codes(0xffff).describe("By the timetable's names"),
});

const alarmsSchema = z.strictObject({
  priorities: z
    .array(
      z.strictObject({
        condition: z.enum(Object.keys(DEFAULT_PRIORITIES)),
        station: name.optional(),
        element: name.optional(),
        priority: z.enum([...PRIORITIES, 'none']),
      }),
    )
    .optional()
    .describe('The last rule that fits an alarm decides'),
  floodAbove: integer(2, 100_000).optional().describe('New alarms in ten minutes; 10 by default'),
});

export const territorySchema = z
  .strictObject({
    $schema: z.string().optional(),
    format: z.literal(1, 'must be 1: that is the format this release reads'),
    name,
    timeZone: name.optional().describe('An IANA zone; Asia/Seoul by default'),
    stations: z.array(station).min(1, 'must list at least one station'),
    links: z.array(link).optional(),
    areas: z
      .array(z.strictObject({ name, stations: z.array(name).min(1, 'must list at least one station') }))
      .optional()
      .describe('Areas of control. With none, any operator may command any station'),
    simulation: simulationSchema.optional(),
    timetable: timetableSchema.optional(),
    tde: tdeSchema.optional(),
    alarms: alarmsSchema.optional(),
  })
  .meta({ title: 'Gwanje territory' });

/** A territory as it is written in a file. */
export type TerritoryFile = z.infer<typeof territorySchema>;
export type StationEntry = z.infer<typeof station>;
export type LinkEntry = z.infer<typeof link>;

/** The JSON Schema for editors. Like the reader, it accepts a number for text, as YAML reads the name 21 as one. */
export const territoryJsonSchema = (): object =>
  z.toJSONSchema(territorySchema, {
    io: 'input',
    override({ jsonSchema }) {
      // JSON keys are always strings.
      delete jsonSchema.propertyNames;
      const isEnum = 'enum' in jsonSchema || 'const' in jsonSchema;
      const admitsDigits = new RegExp(jsonSchema.pattern ?? '').test('21');
      if (jsonSchema.type === 'string' && !isEnum && admitsDigits)
        Object.assign(jsonSchema, { type: ['string', 'number'] });
    },
  });

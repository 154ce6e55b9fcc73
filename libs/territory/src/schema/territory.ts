import { BYTE_ORDERS, CRC_VARIANTS, PROFILES, TRAIN_DIGITS } from '@gwanje/protocol';
import { z } from 'zod';
import { alarmsSchema } from './alarms';
import { pointMapSchema, settingsSchema } from './point-map';
import { elementSchema } from './elements';
import { layoutSchema } from './layout';
import { simulationSchema } from './simulation';
import { tdeSchema } from './tde';
import { timetableSchema } from './timetable';
import { corners, elementId, name, point } from './values';

const station = z.strictObject({
  code: name.max(32).regex(/^[^\s/]*$/, 'must hold no space and no "/"'),
  name: name.optional().describe('Its code by default'),
  nameEn: name.optional(),
  km: z.number().optional().describe('Its distance along the line'),
  dtsNo: z.number().int().min(0).max(255).optional().describe('Its number in TDE messages'),
  firstElementId: elementId.optional(),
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
  stations: z.array(z.strictObject({ code: name, stationNo: z.number().int().min(1).max(5).optional() })),
  main: address,
  standby: address.optional(),
  pollMs: z.number().int().min(10).max(60_000).optional(),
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

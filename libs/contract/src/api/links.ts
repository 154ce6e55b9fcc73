import { BYTE_ORDERS, CRC_VARIANTS, PROFILES, TRAIN_DIGITS } from '@gwanje/protocol';
import { z } from 'zod';
import { LINE_NAMES, LINE_STATES } from '../codes/links';
import { stationSummarySchema } from './stations';
import { nameSchema, repeatable } from './common';

const lineStatistics = z.object({
  framesSent: z.number(),
  framesReceived: z.number(),
  retransmissions: z.number(),
  timeouts: z.number(),
  naks: z.number(),
  crcErrors: z.number(),
  framingErrors: z.number(),
  discardedBytes: z.number(),
  strayFrames: z
    .number()
    .describe('Good frames that answered nothing: late, repeated, or of another station'),
  wrongPayloads: z.number(),
  failures: z.number().describe('Messages given up on'),
  roundTripMs: z.number().nullable().describe('The latest'),
  trend: z
    .array(z.number().nullable())
    .describe('Mean round trip in ms for each 10 s of the last 10 minutes, oldest first; null with no reply'),
});

export type LineStatistics = z.infer<typeof lineStatistics>;
export type LinkStatistics = Partial<Record<(typeof LINE_NAMES)[number], LineStatistics>>;

const link = z.object({
  name: z.string(),
  profile: z.enum(PROFILES),
  pollMs: z.number(),
  dialect: z.object({
    crc: z.enum(CRC_VARIANTS),
    byteOrder: z.enum(BYTE_ORDERS),
    lengthCountsStationNo: z.boolean(),
    trainDigits: z.enum(TRAIN_DIGITS),
  }),
  stations: z.array(stationSummarySchema.extend({ stationNo: z.number().optional() })),
  lines: z.array(
    z.object({
      line: z.enum(LINE_NAMES),
      address: z.string(),
      state: z
        .enum(LINE_STATES)
        .nullable()
        .describe('The best that it is for any station; null if not known'),
      reading: lineStatistics
        .nullable()
        .describe('Counted since its link worker started; null while that is down'),
    }),
  ),
});

export const linkQuerySchema = z.object({
  name: repeatable(nameSchema).optional().describe('Only this link. May be repeated'),
});

export const linkSettingsQuerySchema = z.object({ name: nameSchema });

/** GET /links. A link's frames come over the feed, after a `tap`. */
export const linkListSchema = z.object({ items: z.array(link) });

export type LinkSummary = z.infer<typeof link>;

import { ELEMENT_KINDS, SIGNAL_KINDS } from '@gwanje/protocol';
import { z } from 'zod';
import { FACINGS } from '../drawing';
import { uint16, name, path, point, points, reference } from './values';

const identityFields = {
  name,
  id: uint16.optional().describe('Its ID on the wire. Elements after it count on from here'),
};

const join = z.union(
  [reference, z.strictObject({ track: reference, from: point, to: point })],
  'must be a track, or { track, from, to } with a point for each end',
);

const track = z.strictObject({
  kind: z.enum(['track', 'blockTrack']),
  ...identityFields,
  path: path.optional().describe('Its lines in the drawing, with ";" between them'),
  buffer: points.optional().describe('The ends of its lines that are buffer stops'),
  lengthM: z.number().positive().max(100_000).optional().describe('The longest way through it, in metres'),
  speedKmh: z.number().positive().max(600).optional(),
  boundary: z
    .boolean()
    .optional()
    .describe('A first boundary track, where train-number message 0x54 applies'),
  platform: uint16
    .optional()
    .describe('Its platform number in TDE messages, where no drawn platform gives it'),
  fouls: z.array(reference).optional().describe('Tracks that cannot be used at the same time'),
  joins: z
    .array(join)
    .optional()
    .describe(
      'Tracks that continue it beyond the drawing. The nearest loose ends are connected, unless stated',
    ),
});

const switchElement = z.strictObject({
  kind: z.literal('switch'),
  ...identityFields,
  at: points.optional().describe('Where each set of its blades lies: one point, or two for a crossover'),
  toe: points.optional().describe('For each set, a point toward the toe, where the angles do not tell'),
  reverse: points
    .optional()
    .describe('For each set, a point along the reverse leg, if that is the straighter'),
  tracks: z.array(name).optional().describe('The track circuits that it lies in, where there is no drawing'),
});

const signal = z.strictObject({
  kind: z.enum(SIGNAL_KINDS),
  ...identityFields,
  at: point.optional().describe('The point on the track that it stands at'),
  facing: z.enum(FACINGS).optional().describe('The way that the trains it governs run'),
  side: z
    .enum(['left', 'right'])
    .optional()
    .describe('Its side of the track for the driver; left by default'),
  role: z.enum(['home', 'starting']).optional(),
  approach: z.array(reference).optional().describe('Its approach tracks; by default the track behind it'),
});

const route = z.strictObject({
  kind: z.enum(['route', 'shuntRoute']),
  ...identityFields,
  signal: name.optional().describe('The signal at its entrance'),
  to: reference.optional().describe('Its last track. The tracks and switches are then read off the drawing'),
  tracks: z.array(reference).optional().describe('In running order'),
  switches: z.record(name, z.enum(['normal', 'reverse'])).optional(),
  nextSignal: reference.optional().describe('The signal at its far end, where the drawing does not tell'),
  block: name.optional().describe('The block direction that must be held for departure'),
  conflicts: z
    .array(reference)
    .optional()
    .describe('Routes it excludes although they share no track or switch'),
  callOn: z
    .boolean()
    .optional()
    .describe('It may lead into an occupied last track, under the call-on signal'),
});

const blockDirection = z.strictObject({
  kind: z.literal('blockDirection'),
  ...identityFields,
  at: point.optional(),
  facing: z.enum(FACINGS).optional().describe('The way that a departing train runs'),
  working: z.enum(['automatic', 'interlocked']).optional(),
  opposite: reference.optional().describe('The block direction at the other end of the section'),
  tracks: z.array(reference).optional().describe('The section; stating it at one end is enough'),
});

/** Every kind that has no fields of its own. */
const equipment = z.strictObject({
  kind: z
    .enum(ELEMENT_KINDS)
    .exclude([...SIGNAL_KINDS, 'track', 'blockTrack', 'switch', 'route', 'shuntRoute', 'blockDirection']),
  ...identityFields,
  at: point.optional(),
});

export const elementSchema = z.discriminatedUnion('kind', [
  track,
  switchElement,
  signal,
  route,
  blockDirection,
  equipment,
]);

export type ElementEntry = z.infer<typeof elementSchema>;
export type JoinEntry = z.infer<typeof join>;
export type TrackEntry = z.infer<typeof track>;
export type SignalEntry = z.infer<typeof signal>;
export type RouteEntry = z.infer<typeof route>;
export type BlockDirectionEntry = z.infer<typeof blockDirection>;

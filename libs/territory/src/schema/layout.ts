import { z } from 'zod';
import { name, uint16 } from './values';

const SIDES = ['left', 'right'] as const;
export const LAYOUT_KINDS = ['main', 'loop', 'bay', 'siding', 'crossover'] as const;

const side = z.enum(SIDES);
const tracks = z.array(name).max(10).optional();

const end = z.strictObject({
  ends: z
    .enum(['line', 'edge', 'switch', 'buffer'])
    .optional()
    .describe('As open line to the next station, as open line to elsewhere, at a switch or at a buffer stop'),
  switch: name.optional().describe('The switch by which it joins its neighbour'),
  circuit: name.optional().describe('The track circuit of that switch'),
  spur: name.optional().describe('A dead end that runs straight on past that switch'),
  starting: name.optional().describe('The main signal for trains that leave by this end'),
  shuntOut: name.optional().describe('The shunt signal for them'),
  home: name.optional().describe('The main signal for trains that come in from the open line'),
  shuntIn: name.optional().describe('The shunt signal for them, or for those from the spur'),
  plain: tracks.describe('Track circuits between the last switch and the home signal, going outward'),
  block: tracks.describe('The tracks of the open line, going outward'),
  direction: name.optional().describe('The block direction of the open line'),
});

const road = z.strictObject({
  kind: z.enum(LAYOUT_KINDS).exclude(['crossover']),
  track: name.describe('The track on which its trains stand'),
  end: side.optional().describe('The end by which a bay or siding is reached; left by default'),
  runs: z
    .enum([...SIDES, 'both'])
    .optional()
    .describe('The way that a main line is worked. By default trains keep left'),
  toward: name.optional().describe('The main line that it leads to; the nearest by default'),
  platform: uint16.optional(),
  lengthM: z.number().positive().max(100_000).optional(),
  left: end.optional(),
  right: end.optional(),
});

const crossover = z.strictObject({
  kind: z.literal('crossover'),
  from: name.describe('The line that its left end is on'),
  to: name.describe('The line that its right end is on'),
  end: side.optional().describe('The end of the station that it lies at; left by default'),
  inner: z.boolean().optional().describe("It lies nearer the platforms than the loops' switches do"),
  switch: name.optional(),
  circuits: z.array(name).max(2).optional().describe('The track circuits of its left and right ends'),
});

export const layoutSchema = z
  .array(z.discriminatedUnion('kind', [road, crossover]))
  .describe("The station's lines from top to bottom, and its crossovers. It is drawn from these");

export type Side = (typeof SIDES)[number];
export type EndEntry = z.infer<typeof end>;
export type RoadEntry = z.infer<typeof road>;
export type CrossoverEntry = z.infer<typeof crossover>;
export type LayoutEntry = RoadEntry | CrossoverEntry;

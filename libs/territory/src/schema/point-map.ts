import { ACTION_NAMES, ELEMENT_KINDS } from '@gwanje/protocol';
import { z } from 'zod';
import { integer, name, uint16 } from './values';

const MAX_ENTRIES = 0x10000;

const pointFields = {
  at: uint16.optional().describe('Its code number or byte; the next by default'),
  bit: integer(0, 7).optional().describe('In a byte map; the next by default'),
  code: name.optional().describe('Its mnemonic'),
  element: name.optional(),
  elements: z.array(name).max(MAX_ENTRIES).optional().describe('Stands for one entry for each, in a row'),
  kind: z.enum(ELEMENT_KINDS).optional().describe('Where elements share a name'),
};

const indication = z.strictObject({
  ...pointFields,
  shows: name.optional().describe("A flag of the element's state, or byte for the whole of it"),
  inverted: z.boolean().optional().describe('0 on the wire sets the flag'),
  totals: z.array(name).optional().describe('The tracks of a totaliser, which is set while any is occupied'),
});
const control = z.strictObject({ ...pointFields, action: z.enum(ACTION_NAMES) });

export const pointMapSchema = z
  .strictObject({
    indications: z.array(indication).max(MAX_ENTRIES).optional(),
    controls: z.array(control).max(MAX_ENTRIES).optional(),
    twcs: z.array(name).max(256).optional().describe('The track of each TWC station, from number 0'),
  })
  .describe("Where a station's states and controls stand on the wire, in a protocol with no element IDs");

export const settingsSchema = z
  .record(name, z.union([z.number(), z.string()], 'must be a number or a word'))
  .describe("What a related protocol's paper leaves out, such as its function codes");

export type PointMapEntries = z.infer<typeof pointMapSchema>;
export type IndicationEntry = z.infer<typeof indication>;
export type ControlEntry = z.infer<typeof control>;

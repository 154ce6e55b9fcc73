import { z } from 'zod';
import { TAG_PURPOSES, TAG_TYPES } from '../codes/operations';
import { explanationSchema } from './commands';
import { nameSchema, timeParameter, timeSchema, userText } from './common';

export const TAGGABLE_KINDS = [
  'track',
  'blockTrack',
  'switch',
  'mainSignal',
  'stationBlockSignal',
  'blockSignal',
  'shuntSignal',
  'route',
  'shuntRoute',
] as const;

const taggable = z.enum(TAGGABLE_KINDS, 'only a track, switch, signal or route can be tagged');

export const tagRequestSchema = z.object({
  station: nameSchema,
  kind: taggable.optional().describe('Needed only where two elements share a name'),
  element: z.union([nameSchema, z.number().int().transform(String)]).describe('Its name'),
  type: z.enum(TAG_TYPES),
  text: userText(500).trim().min(1, 'must give the reason'),
  purpose: z.enum(TAG_PURPOSES).default('other'),
  until: timeParameter.nullish().describe('After this it raises an alarm. It never lapses by itself'),
  preview: z.boolean().default(false).describe('Only gives the warnings, and places nothing'),
});

export const tagChangeSchema = z.object({ until: timeParameter.nullable() });

export const tagRemovalSchema = z.object({ reason: userText(500).trim().optional() });

export const tagSchema = z.object({
  id: z.string(),
  station: z.string(),
  kind: taggable,
  element: z.string(),
  elementId: z.number(),
  type: z.enum(TAG_TYPES),
  purpose: z.enum(TAG_PURPOSES),
  text: z.string(),
  user: z.string(),
  placedAt: timeSchema,
  until: timeSchema.nullable(),
});

export const placedTagSchema = tagSchema.extend({
  warnings: z.array(explanationSchema).describe('What a block cannot prevent, such as a route under TTB'),
});

export const tagListSchema = z.object({ items: z.array(tagSchema) });

export type TagRequest = z.output<typeof tagRequestSchema>;
export type TagChange = z.output<typeof tagChangeSchema>;
export type Tag = z.infer<typeof tagSchema>;
export type PlacedTag = z.infer<typeof placedTagSchema>;

import type { ElementKind, Profile } from '@gwanje/protocol';
import type { TerritoryDifference, Drawing, TerritoryProblem, Station } from '@gwanje/territory';
import { z } from 'zod';
import { MAX_SERIAL, userText } from './common';

/** GET /territory. GET /territory/stations/:code gives each `Station` whole. Both take `?version=`. */
export interface TerritoryIndex {
  version: number;
  name: string;
  timeZone: string;
  /** Whether the routes under /trainer exist, which they do only in the demo. */
  trainer: boolean;
  stations: StationHeading[];
}

export interface StationHeading extends Pick<Station, 'code' | 'name' | 'nameEn' | 'km'> {
  link?: { name: string; profile: Profile; standby: boolean };
  drawing?: Pick<Drawing, 'origin' | 'placed' | 'bounds'>;
}

/** A territory of 2,000 stations with 500 elements each takes about half of this. */
export const MAX_TERRITORY_BYTES = 128 * 2 ** 20;

/** The largest file that still fits in `MAX_TERRITORY_BYTES` once encoded as base64. */
export const MAX_TERRITORY_FILE_MIB = 95;

const version = z.number().int().min(1).max(MAX_SERIAL);

export const versionQuerySchema = z.object({
  version: z.coerce.number().int().min(1).max(MAX_SERIAL).optional().describe('By default the one in force'),
});
export type VersionQuery = z.infer<typeof versionQuerySchema>;

/** POST /territory/preview. POST /territory applies it. */
export const territoryChangeSchema = z
  .object({
    source: z.string().optional().describe('The text of a territory file'),
    file: z.string().optional().describe('Or its bytes in base64, saved as UTF-8, UTF-16 or CP949'),
    version: version.optional().describe('Or an earlier version, to go back to'),
    replaces: version.optional().describe('Refuses the change unless this version is still in force'),
    reason: userText(500).trim().nullish(),
  })
  .refine(
    (change) =>
      [change.source, change.file, change.version].filter((each) => each !== undefined).length === 1,
    'give one of "source", "file" and "version"',
  );

export type TerritoryChange = z.infer<typeof territoryChangeSchema>;

/** A tag or train number on an element that a new territory does not have. */
export interface OrphanedEntry {
  type: 'tag' | 'train';
  id: string;
  station: string;
  kind: ElementKind;
  element: string;
  /** The tag's text, or the train's number. */
  text: string;
}

/** Each list is cut off at 1,000. */
export interface TerritoryPreview {
  /** The version in force, which the new territory was compared with. */
  replaces: number;
  /** True if the new territory has no errors and leaves no orphans. */
  applicable: boolean;
  problems: TerritoryProblem[];
  differences: TerritoryDifference[];
  differenceCount: number;
  /** The stations that would be unknown until their links have started again. */
  interrupted: string[];
  orphans: OrphanedEntry[];
}

/** GET /territory/versions, newest first. GET /territory/source?version= gives one's text. */
export interface TerritoryVersionSummary {
  version: number;
  since: string;
  /** Null for the file that the server was started with. */
  user: string | null;
  reason: string | null;
  inForce: boolean;
}

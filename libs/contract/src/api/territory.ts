import type { Profile } from '@gwanje/protocol';
import type { Drawing, Station } from '@gwanje/territory';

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

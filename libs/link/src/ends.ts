import type { Profile } from '@gwanje/protocol';
import type { LinkConfig, LinkDriver } from './driver';
import { MonitorDriver } from './master/monitor-driver';
import { PolledDriver } from './master/polled-driver';
import type { FarEnd, StationEndConfig } from './station/device';
import { StationEnd } from './station/station-end';

type Ends = [ours: new (config: LinkConfig) => LinkDriver, theirs: new (config: StationEndConfig) => FarEnd];

/** The two ends of each kind of link. Nothing above this room knows one from another. */
const ENDS: Record<Profile, Ends> = {
  'ctc-ldts': [PolledDriver, StationEnd],
  'ldts-eis': [PolledDriver, StationEnd],
  concentrator: [PolledDriver, StationEnd],
  monitor: [MonitorDriver, StationEnd],
  'ldts-eis-draft': [PolledDriver, StationEnd],
};

export const createLinkDriver = (config: LinkConfig): LinkDriver => new ENDS[config.profile][0](config);

export const createFarEnd = (config: StationEndConfig): FarEnd => new ENDS[config.profile][1](config);

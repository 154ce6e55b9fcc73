import type { Profile } from '@gwanje/protocol';
import type { LinkConfig, LinkDriver } from './driver';
import { MonitorDriver } from './master/monitor-driver';
import { PolledDriver } from './master/polled-driver';
import { IfcDriver } from './related/ifc/driver';
import { IfcServer } from './related/ifc/server';
import { Ktcs1Listener } from './related/ktcs-1/driver';
import { Ktcs1TappedLink } from './related/ktcs-1/tapped-link';
import { Ktcs2Driver } from './related/ktcs-2/driver';
import { Ktcs2Interlocking } from './related/ktcs-2/interlocking';
import { ATypeDriver, ATypeEis } from './related/legacy/a-type';
import { BTypeDriver, BTypeEis } from './related/legacy/b-type';
import type { FarEnd, StationEndConfig } from './station/far-end';
import { StationEnd } from './station/station-end';

type DriverPair = [
  ours: new (config: LinkConfig) => LinkDriver,
  theirs: new (config: StationEndConfig) => FarEnd,
];

/** The master's driver and the simulated far end of each profile. */
const DRIVERS: Record<Profile, DriverPair> = {
  'ctc-ldts': [PolledDriver, StationEnd],
  'ldts-eis': [PolledDriver, StationEnd],
  concentrator: [PolledDriver, StationEnd],
  monitor: [MonitorDriver, StationEnd],
  'ldts-eis-draft': [PolledDriver, StationEnd],
  'ktcs-2': [Ktcs2Driver, Ktcs2Interlocking],
  'ktcs-1': [Ktcs1Listener, Ktcs1TappedLink],
  ifc: [IfcDriver, IfcServer],
  'a-type': [ATypeDriver, ATypeEis],
  'b-type': [BTypeDriver, BTypeEis],
};

export const createLinkDriver = (config: LinkConfig): LinkDriver => new DRIVERS[config.profile][0](config);

export const createFarEnd = (config: StationEndConfig): FarEnd => new DRIVERS[config.profile][1](config);

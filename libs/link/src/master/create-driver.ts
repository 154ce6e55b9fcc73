import { PROFILE_TRAITS } from '@gwanje/protocol';
import type { LinkConfig, LinkDriver } from '../driver';
import { MonitorDriver } from './monitor-driver';
import { PolledDriver } from './polled-driver';

export function createLinkDriver(config: LinkConfig): LinkDriver {
  return PROFILE_TRAITS[config.profile].polled ? new PolledDriver(config) : new MonitorDriver(config);
}

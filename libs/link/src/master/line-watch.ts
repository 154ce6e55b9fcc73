import type { LinkConfig } from '../driver';
import { tickAfter } from './agenda';
import type { Channel } from './channel';
import type { Errand } from './exchange';

const IDLE_EVERY_MS = { check: 1000, probe: 2000 };
/** Just behind the active line's poll, when the station has least in its queue to hand to the wrong line. */
const BEHIND_POLL_MS = 20;

const takesStandbyPoll = ({ wire }: Channel, { profile }: LinkConfig, idle: boolean): boolean =>
  idle && profile === 'concentrator' && wire.name === 'standby';

/**
 * What goes on a line that is idle or has failed. Only a concentrator's standby line has a poll of its own
 * (3.5.1). Elsewhere a poll would take changes away from the active line, so one element is scanned instead.
 */
export function watchErrand(channel: Channel, config: LinkConfig, idle: boolean): Errand {
  const purpose = channel.recovering ? 'probe' : 'check';
  if (takesStandbyPoll(channel, config, idle)) return { purpose, request: { type: 'standbyPoll' } };
  if (channel.recovering) return { purpose, request: { type: 'poll' } };
  const [id = 0] = channel.station.elementIds;
  return { purpose, request: { type: 'baseScan', first: id, last: id } };
}

export function watchDueMs(channel: Channel, config: LinkConfig, idle: boolean): number {
  const { sentAtMs, recovering } = channel;
  if (!idle || sentAtMs === -Infinity) return sentAtMs + config.pollMs;
  if (takesStandbyPoll(channel, config, idle)) return tickAfter(sentAtMs, config);
  const restMs = Math.max(0, IDLE_EVERY_MS[recovering ? 'probe' : 'check'] - config.pollMs);
  return tickAfter(sentAtMs + restMs, config) + BEHIND_POLL_MS;
}

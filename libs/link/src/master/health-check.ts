import type { LinkConfig } from '../driver';
import type { LinkRequest } from './exchange';
import { nextPollTick } from './poll-schedule';
import type { StationChannel } from './station-channel';

const IDLE_INTERVAL_MS = { check: 1000, probe: 2000 };
/** The idle line is checked just after the active line's poll, when the station has the fewest changes queued. */
const BEHIND_POLL_MS = 20;

const takesStandbyPoll = ({ line }: StationChannel, { profile }: LinkConfig, idle: boolean): boolean =>
  idle && profile === 'concentrator' && line.name === 'standby';

/**
 * The request for a line that is idle or has failed. Only a concentrator's standby line has a poll of its own (3.5.1).
 * Elsewhere a poll would take changes away from the active line, so one element is scanned instead.
 */
export function healthCheckRequest(channel: StationChannel, config: LinkConfig, idle: boolean): LinkRequest {
  const purpose = channel.recovering ? 'probe' : 'check';
  if (takesStandbyPoll(channel, config, idle)) return { purpose, request: { type: 'standbyPoll' } };
  if (channel.recovering) return { purpose, request: { type: 'poll' } };
  const [id = 0] = channel.station.elementIds;
  return { purpose, request: { type: 'baseScan', first: id, last: id } };
}

export function healthCheckDueMs(channel: StationChannel, config: LinkConfig, idle: boolean): number {
  const { sentAtMs, recovering } = channel;
  if (!idle || sentAtMs === -Infinity) return sentAtMs + config.pollMs;
  if (takesStandbyPoll(channel, config, idle)) return nextPollTick(sentAtMs, config);
  const restMs = Math.max(0, IDLE_INTERVAL_MS[recovering ? 'probe' : 'check'] - config.pollMs);
  return nextPollTick(sentAtMs + restMs, config) + BEHIND_POLL_MS;
}

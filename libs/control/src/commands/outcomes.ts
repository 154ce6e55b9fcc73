import type { TextKey } from '@gwanje/texts';
import { type CommandStatus, type Delivery, explain, type Explanation } from '@gwanje/contract';

export interface CommandOutcome {
  status: CommandStatus;
  explanation: Explanation | null;
}

const outcome = (status: CommandStatus, key: Extract<TextKey, `outcome.${string}`>): CommandOutcome => ({
  status,
  explanation: explain(key),
});

/** Every way that a command can end. `unknown` is for whenever it may have reached the station. */
export const OUTCOMES = {
  confirmed: { status: 'confirmed', explanation: null },
  noIndication: outcome('acknowledged', 'outcome.no-indication'),
  notRecorded: outcome('failed', 'outcome.not-recorded'),
  expired: outcome('failed', 'outcome.expired'),
  withdrawn: outcome('failed', 'outcome.blocked'),
  stationDown: outcome('failed', 'outcome.link-down'),
  queueFull: outcome('failed', 'outcome.queue-full'),
  stateChanged: outcome('failed', 'outcome.state-changed'),
  unsupported: outcome('failed', 'outcome.unsupported'),
  noEffect: outcome('failed', 'outcome.no-effect'),
  superseded: outcome('failed', 'outcome.superseded'),
  rejected: outcome('failed', 'outcome.rejected'),
  unanswered: outcome('unknown', 'outcome.unanswered'),
  workerDown: outcome('unknown', 'outcome.worker-down'),
  linkLost: outcome('unknown', 'outcome.link-lost'),
  territoryChanged: outcome('unknown', 'outcome.territory-changed'),
  serverDown: outcome('unknown', 'outcome.server-down'),
} as const satisfies Record<string, CommandOutcome> &
  Record<Exclude<Delivery, 'sent' | 'acknowledged'>, CommandOutcome>;

export const APPROACH_LOCKED: Explanation = explain('outcome.approach-locked');

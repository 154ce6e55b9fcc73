import type { FactBody, FieldReport } from '@gwanje/contract';
import type { ActionCall } from '../actions/actions';
import type { SystemFault } from '../alarms/system-alarms';
import type { Takeover } from '../trains/takeover';

/** Everything that can change the centre's state. */
export type CentreInput =
  /** Must come first. It records the start, and brings the recovered state into line with the territory. */
  | { type: 'start' }
  | { type: 'stop' }
  /** Time has passed. Give it at least once a second. */
  | { type: 'tick' }
  | { type: 'reports'; reports: readonly FieldReport[] }
  | { type: 'action'; call: ActionCall }
  | { type: 'commandStored'; id: string; stored: boolean }
  /** The users who could hold an area and have a console open. */
  | { type: 'presence'; users: readonly string[] }
  /** Raises an alarm about Gwanje itself or, with no detail, clears it. */
  | { type: 'systemFault'; fault: SystemFault; detail?: string }
  /** Records something that the server did by itself, such as dropping old history. */
  | { type: 'record'; fact: FactBody }
  /** Records the whole state again, for when the journal has lost facts. */
  | { type: 'checkpoint' }
  | { type: 'takeover'; takeover: Takeover };

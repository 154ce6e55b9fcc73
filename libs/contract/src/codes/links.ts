import { joinTexts, type Text, withDetail } from '@gwanje/texts';
import { labelsOf } from './labels';

/** The reasons for which a station's state may be unknown. */
export const UNKNOWN_CAUSES = labelsOf('unknownCause', [
  'starting',
  'noLink',
  'lineDown',
  'noReply',
  'badReplies',
  'wrongCrc',
  'wrongReplies',
  'eisLineFailed',
  'passive',
  'rejected',
  'silent',
  'workerDown',
  'restarting',
  'nodeDown',
  'noControl',
  'behind',
  'serverDown',
  'notRecorded',
  'disconnected',
]);

export type UnknownCause = keyof typeof UNKNOWN_CAUSES;

const SERVER_CAUSES: readonly UnknownCause[] = [
  'starting',
  'restarting',
  'workerDown',
  'nodeDown',
  'serverDown',
  'notRecorded',
];

/** True if the cause lies in the server, and so says nothing about the health of the link. */
export const isServerCause = (cause: UnknownCause | null): boolean =>
  cause !== null && SERVER_CAUSES.includes(cause);

export const LINE_NAMES = ['main', 'standby'] as const;
export type LineName = (typeof LINE_NAMES)[number];
export const LINE_TITLES: Record<LineName, Text> = labelsOf('line', LINE_NAMES);

/** An `active` line carries polls and controls. A `standby` line is healthy but not in use. */
export const LINE_STATES = ['down', 'active', 'standby'] as const;
export type LineState = (typeof LINE_STATES)[number];
export const LINE_STATE_NAMES: Record<LineState, Text> = labelsOf('lineState', LINE_STATES);

export type LineStates = Partial<Record<LineName, LineState>>;

/** A frame sent or received on a line. `ok` is false for received bytes that were not a valid frame. */
export interface TracedFrame {
  at: number;
  line: LineName;
  direction: 'sent' | 'received';
  hex: string;
  ok: boolean;
}

/** Why a station or a line was lost, with the last frames before the loss. */
export interface LinkFailure {
  cause: UnknownCause;
  detail?: string;
  /** When the link's node last reported, if the loss was noticed later. Nothing is recorded after that time. */
  heardAt?: number;
  frames?: TracedFrame[];
}

/** Makes "title: cause (detail)", leaving out the parts that are absent. */
export const withCause = (title: Text, { cause, detail }: Partial<LinkFailure>): Text =>
  withDetail(cause ? joinTexts([title, UNKNOWN_CAUSES[cause]], ': ') : title, detail);

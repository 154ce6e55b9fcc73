import type { Text } from '@gwanje/texts';
import { type Explanation, type Right, rightFor } from '@gwanje/contract';
import { type Action, ACTIONS, type ElementKind } from '@gwanje/protocol';
import { CENTRE_ACTIONS, type CentreAction, isCentreAction } from './centre-actions';

/** What the operator asks for, before a reason, a time and an idempotency key are added. */
export interface CommandIntent {
  station: string;
  action: Action | CentreAction;
  element: string | null;
  kind: ElementKind | null;
}

/** What the operator entered in the confirmation: a reason, and the IDs of the reminder tags they have read. */
export interface CommandConfirmation {
  reason?: string;
  confirm?: string[];
}

/** A reminder tag does not block a command. It only adds a confirmation. */
export const isBlocking = (refusal: Explanation | null): boolean =>
  refusal !== null && refusal.code !== 'reminder';

/** Refusals about the user or the station. Any other is about the route, so a stack can wait for it to clear. */
const NEVER_STACKED = ['disconnected', 'link-down', 'mode', 'local', 'profile', 'area', 'forbidden'];

export const mayStack = (refusal: Explanation | null): boolean =>
  !NEVER_STACKED.includes(refusal?.code ?? '');

/** Setting or stacking a route already takes two clicks, and a base scan changes nothing. */
const NO_CONFIRMATION: readonly CommandIntent['action'][] = ['route.set', 'stack.add', 'link.baseScan'];

export function confirmationsNeeded(action: CommandIntent['action']): 0 | 1 | 2 {
  if (!isCentreAction(action) && ACTIONS[action].needsReason) return 2;
  return NO_CONFIRMATION.includes(action) ? 0 : 1;
}

export const requiredRight = ({ action }: CommandIntent): Right =>
  isCentreAction(action) ? 'command' : rightFor(action);

export function describeCommand({ action, element }: CommandIntent): Text {
  const name = isCentreAction(action) ? CENTRE_ACTIONS[action] : ACTIONS[action].name;
  if (element === null) return name;
  const { en, ko } = name;
  return { en: en.endsWith(' route') ? `${en} ${element}` : `${element}: ${en}`, ko: `${element} ${ko}` };
}

import type { Text } from '@gwanje/texts';
import { type Explanation, type Right, rightFor } from '@gwanje/contract';
import { type Action, ACTIONS, type ElementKind } from '@gwanje/protocol';
import { CENTRE_ACTIONS, type CentreAction, isCentreAction } from './centre-actions';

/** A command as the operator means it, before it has a reason, a time or a key. */
export interface Order {
  station: string;
  action: Action | CentreAction;
  element: string | null;
  kind: ElementKind | null;
}

/** What the operator said when asked: why, and the IDs of the reminders that they have read. */
export interface Answer {
  reason?: string;
  confirm?: string[];
}

/** A reminder does not stop an order: it adds a question. */
export const forbids = (refusal: Explanation | null): boolean =>
  refusal !== null && refusal.code !== 'reminder';

/** Refusals that are about the user or the station. Any other is about the route, and a stack waits for it to end. */
const NEVER_STACKED = ['disconnected', 'link-down', 'mode', 'local', 'profile', 'area', 'forbidden'];

export const mayStack = (refusal: Explanation | null): boolean =>
  !NEVER_STACKED.includes(refusal?.code ?? '');

/** Setting or stacking a route takes two clicks already, and a scan moves nothing. */
const UNASKED: readonly Order['action'][] = ['route.set', 'stack.add', 'link.baseScan'];

export function timesAsked(action: Order['action']): 0 | 1 | 2 {
  if (!isCentreAction(action) && ACTIONS[action].needsReason) return 2;
  return UNASKED.includes(action) ? 0 : 1;
}

export const rightOf = ({ action }: Order): Right => (isCentreAction(action) ? 'command' : rightFor(action));

export function describeOrder({ action, element }: Order, language: keyof Text): string {
  const name = (isCentreAction(action) ? CENTRE_ACTIONS[action] : ACTIONS[action].name)[language];
  if (element === null) return name;
  if (language === 'ko') return `${element} ${name}`;
  return name.endsWith(' route') ? `${name} ${element}` : `${element}: ${name}`;
}

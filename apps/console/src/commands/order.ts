import type { Explanation } from '@gwanje/contract';
import { type Action, ACTIONS, type ElementKind, type Text } from '@gwanje/protocol';

/** A command as the operator means it, before it has a reason, a time or a key. */
export interface Order {
  station: string;
  action: Action;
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

/** Setting a route takes two clicks already, and a scan moves nothing. */
const UNASKED: readonly Action[] = ['route.set', 'link.baseScan'];

export function timesAsked(action: Action): 0 | 1 | 2 {
  if (ACTIONS[action].needsReason) return 2;
  return UNASKED.includes(action) ? 0 : 1;
}

export function describeOrder({ action, element }: Order, language: keyof Text): string {
  const name = ACTIONS[action].name[language];
  if (element === null) return name;
  if (language === 'ko') return `${element} ${name}`;
  return name.endsWith(' route') ? `${name} ${element}` : `${element}: ${name}`;
}

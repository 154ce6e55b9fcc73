import { type Actor, explainRefusal, type Explanation, isRefusal, type Right } from '@gwanje/contract';
import type { ActionCall, ActionName, ActionRequest } from '@gwanje/control';

// A cluster is upgraded one node at a time, so these messages keep the form that the first release gave them.

/** Each action's name on the bus, and the field of the reply that holds a refusal, if it is not the whole reply. */
export const ACTION_MESSAGES = {
  submitCommand: ['submit', 'invalid'],
  acknowledgeAlarms: ['acknowledge'],
  shelveAlarms: ['shelve'],
  unshelveAlarms: ['unshelve'],
  correctTrainNumber: ['correct', 'refusal'],
  amendTimetable: ['amend', 'refusal'],
  useTimetable: ['useTimetable'],
  showBoard: ['showBoard'],
  handBackBoard: ['handBackBoard'],
  placeTag: ['placeTag', 'refusal'],
  extendTag: ['extendTag', 'refusal'],
  removeTag: ['removeTag', 'refusal'],
  changeArea: ['areaCommand'],
  switchAuto: ['switchAuto'],
  changeStack: ['stack'],
  acceptRemedy: ['acceptRemedy', 'refusal'],
} as const satisfies Record<BusAction, readonly [name: string, refusalField?: string]>;

/** The two excluded actions have messages of their own, `useTerritory` and `notes`. */
export type BusAction = Exclude<ActionName, 'changeTerritory' | 'recordAccountEvent'>;

export type ActionMessageName = (typeof ACTION_MESSAGES)[BusAction][0];

/** The request's own fields, together with who sent it. */
export type ActionMessage = { [field: string]: unknown; idempotencyKey?: string } & (
  | { user: string; rights?: readonly Right[]; actor?: Actor }
  | { user?: undefined; rights?: undefined; actor: Actor }
);

export const encodeAction = (request: object, actor: Actor, idempotencyKey?: string): ActionMessage => ({
  ...request,
  ...actor,
  actor,
  idempotencyKey,
});

export function decodeAction(name: BusAction, message: ActionMessage): ActionCall {
  // A web node of the first release may send a `user` with no rights. It has checked the right itself.
  const { user, rights } = message.user === undefined ? message.actor : message;
  const request = message as unknown as ActionRequest<BusAction>;
  return { name, request, user, rights, idempotencyKey: message.idempotencyKey };
}

export function encodeResult(name: BusAction, result: unknown): unknown {
  if (!isRefusal(result)) return result;
  const [, field] = ACTION_MESSAGES[name];
  return field ? { [field]: explainRefusal(result) } : explainRefusal(result);
}

export function refusalInReply(name: BusAction, reply: unknown): Explanation | undefined {
  const [, field] = ACTION_MESSAGES[name];
  const refusal = field ? (reply as Record<string, unknown>)[field] : reply;
  return typeof refusal === 'object' && refusal !== null && 'code' in refusal
    ? (refusal as Explanation)
    : undefined;
}

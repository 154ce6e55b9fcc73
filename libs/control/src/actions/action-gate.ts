import { COMMAND_EXPIRY_MS, type Instant, isRefusal, type Refusal, refuse } from '@gwanje/contract';
import { ACTION_HANDLERS, type ActionContext } from './action-handlers';
import { ACTION_RIGHTS, type ActionCall, type ActionName, type ActionResult } from './actions';
import { authorize } from './authorize';

/**
 * The one gate for every action of a person, a program, AUTO or a stack. In order, it checks what the request names,
 * idempotency, right, area, age and the action's own rules. Then the action is applied and recorded.
 */
export function passActionGate<Name extends ActionName>(
  context: ActionContext,
  call: ActionCall<Name>,
  now: Instant,
): ActionResult<Name> | Refusal {
  const { name, user, rights, idempotencyKey } = call;
  const action = ACTION_HANDLERS[name](context, call, now);
  if (isRefusal(action)) return action;

  const repeat = idempotencyKey === undefined ? undefined : action.findRepeat?.(idempotencyKey);
  if (repeat) return repeat;

  const actor = rights && { user, rights };
  const needed = action.right ? [action.right] : ACTION_RIGHTS[name];
  const lifeMs = COMMAND_EXPIRY_MS - Math.max(0, now.wallMs - (action.issuedAt ?? now.wallMs));
  const refusal =
    (actor && authorize(context.areas, actor, needed, action.station)) ??
    (lifeMs <= 0 ? refuse('expired') : undefined) ??
    action.check?.();
  if (refusal) return action.recordRefusal?.(refusal) ?? refusal;

  // A supervisor who acts in an unheld area becomes its holder, as soon as the action is sure to succeed.
  const takeArea = (): void => {
    if (actor && action.station !== undefined && needed.includes('command'))
      context.areas.takeIfUnheld(actor, action.station, now);
  };
  if (action.check) takeArea();
  const result = action.apply({ wallMs: now.wallMs + lifeMs, monotonicMs: now.monotonicMs + lifeMs });
  if (!isRefusal(result)) takeArea();
  return result;
}

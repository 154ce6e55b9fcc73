import type { ActionRequest, ActionResult } from '@gwanje/control';
import { Injectable } from '@nestjs/common';
import {
  ACTION_MESSAGES,
  type BusAction,
  encodeAction,
  refusalInReply,
} from '../../common/bus/action-messages';
import { Bus } from '../../common/bus/bus';
import { actorOf, type Caller } from '../auth/access';
import { RefusalError } from '../http/errors';

/** Sends a caller's action to the action gate in the control role, and throws if it is refused. */
@Injectable()
export class ActionService {
  constructor(private readonly bus: Bus) {}

  async perform<Name extends BusAction>(
    caller: Caller,
    name: Name,
    request: ActionRequest<Name>,
    idempotencyKey?: string,
  ): Promise<ActionResult<Name>> {
    const message = encodeAction(request, actorOf(caller), idempotencyKey);
    const reply = await this.bus.request(ACTION_MESSAGES[name][0], message);
    const refusal = refusalInReply(name, reply);
    if (refusal) throw new RefusalError(refusal);
    return reply as ActionResult<Name>;
  }
}

import type { ActionRequest, ActionResult } from '@gwanje/control';
import { Injectable } from '@nestjs/common';
import {
  ACTION_MESSAGES,
  type BusAction,
  encodeAction,
  refusalInAnswer,
} from '../../common/bus/action-messages';
import { Bus } from '../../common/bus/bus';
import { actorOf, type Caller } from '../auth/logins.service';
import { RefusalError } from '../http/problem';

/** Takes a caller's action to the action gate in the control role. A refusal ends the request. */
@Injectable()
export class ActionService {
  constructor(private readonly bus: Bus) {}

  async perform<Name extends BusAction>(
    caller: Caller,
    name: Name,
    request: ActionRequest<Name>,
    idempotencyKey?: string,
  ): Promise<ActionResult<Name>> {
    const answer = await this.bus.ask(
      ACTION_MESSAGES[name][0],
      encodeAction(request, actorOf(caller), idempotencyKey),
    );
    const refusal = refusalInAnswer(name, answer);
    if (refusal) throw new RefusalError(refusal);
    return answer as ActionResult<Name>;
  }
}

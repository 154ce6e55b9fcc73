import {
  type Command,
  explainRefusal,
  type Explanation,
  type Instant,
  isRefusal,
  type Refusal,
} from '@gwanje/contract';
import type { Action } from '@gwanje/protocol';
import type { ElementRef } from '@gwanje/territory';
import type { ActionCall, ActionName, ActionResult } from '../actions/actions';
import type { RailwayModel } from '../railway-model';
import type { CommandHandler } from './command-handler';
import type { CommandTracker } from './command-tracker';
import { targetAt } from './target';

type ActionGate = <Name extends ActionName>(
  call: ActionCall<Name>,
  now: Instant,
) => ActionResult<Name> | Refusal;

/** How AUTO and stacks act. Their commands and other actions pass the action gate like a person's. */
export class AutomaticCommands {
  constructor(
    private readonly railway: RailwayModel,
    private readonly handler: CommandHandler,
    private readonly tracker: CommandTracker,
    readonly perform: ActionGate,
  ) {}

  /** Why a command would be refused now. Checking first keeps a long wait from filling history with refusals. */
  check(action: Action, ref: ElementRef): Explanation | undefined {
    const target = targetAt(this.railway, action, ref);
    const refusal = target && this.handler.checkRules(target);
    return refusal && explainRefusal(refusal);
  }

  submit(action: Action, ref: ElementRef, user: string, reason: string, now: Instant): Command | Explanation {
    const { name: element, kind } = this.railway.topology.element(ref) ?? {};
    const request = { station: ref.station, element, kind, action, reason };
    const id = crypto.randomUUID();
    const result = this.perform({ name: 'submitCommand', request: { id, request }, user }, now);
    if (isRefusal(result)) return explainRefusal(result);
    return result.command.explanation ?? result.command;
  }

  find(id: string): Command | undefined {
    return this.tracker.recent.get(id);
  }
}

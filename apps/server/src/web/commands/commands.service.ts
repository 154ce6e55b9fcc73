import { randomUUID } from 'node:crypto';
import { type Actor, type Command, type CommandRequest, type OfferedAction, refuse } from '@gwanje/contract';
import { Database, findCommand } from '@gwanje/store';
import { Injectable } from '@nestjs/common';
import { Bus, Unanswered } from '../../common/bus/bus';
import { ActionService } from '../actions/action.service';
import type { Caller } from '../auth/logins.service';
import { fromDatabase, RefusalError, problem } from '../http/problem';
import { stationOf, Territories } from '../territory/territories.service';

@Injectable()
export class Commands {
  constructor(
    private readonly actions: ActionService,
    private readonly bus: Bus,
    private readonly database: Database,
    private readonly territories: Territories,
  ) {}

  async submit(
    caller: Caller,
    request: CommandRequest,
    idempotencyKey: string | undefined,
  ): Promise<Command> {
    if (idempotencyKey !== undefined && !/^[ -~]{1,255}$/.test(idempotencyKey)) {
      throw problem('invalid-request.idempotencyKey');
    }
    // Its life counts from here, however long its way to control is.
    const dated = { ...request, issuedAt: request.issuedAt ?? Date.now() };
    const id = randomUUID();
    const { command } = await this.actions
      .perform(caller, 'submitCommand', { id, request: dated }, idempotencyKey)
      .catch((error: unknown) => {
        // With the ID, the caller can find out later whether it was taken.
        if (error instanceof Unanswered && error.fate === 'unknown')
          throw new RefusalError(refuse('outcome-unknown'), { commandId: id });
        throw error;
      });
    if (command.status === 'refused' && command.explanation)
      throw new RefusalError(command.explanation, { commandId: command.id });
    return command;
  }

  async find(id: string): Promise<Command> {
    const wellFormed = /^[\da-f-]{36}$/.test(id);
    const command =
      wellFormed &&
      ((await this.bus.ask('command', id)) ?? (await fromDatabase(findCommand(this.database, id))));
    if (!command) throw problem('no-such-command', { id });
    return command;
  }

  async offers(code: string, elementId: number | undefined, actor: Actor): Promise<OfferedAction[]> {
    const station = stationOf(this.territories.current, code).code;
    const offers = await this.bus.ask('offers', { station, elementId, actor });
    if (!offers) throw problem('no-such-element.byId', { station, id: String(elementId) });
    return offers;
  }
}

import { randomUUID } from 'node:crypto';
import { type Actor, type Command, type CommandRequest, type OfferedAction, refuse } from '@gwanje/contract';
import { Database, findCommand } from '@gwanje/store';
import { Injectable } from '@nestjs/common';
import { Bus, NoReplyError } from '../../common/bus/bus';
import { ActionService } from '../actions/action.service';
import type { Caller } from '../auth/access';
import { queryDatabase, RefusalError, refusalError } from '../http/errors';
import { findStation, TerritoryService } from '../territory/territory.service';

@Injectable()
export class CommandsService {
  constructor(
    private readonly actions: ActionService,
    private readonly bus: Bus,
    private readonly database: Database,
    private readonly territories: TerritoryService,
  ) {}

  async submit(
    caller: Caller,
    request: CommandRequest,
    idempotencyKey: string | undefined,
  ): Promise<Command> {
    if (idempotencyKey !== undefined && !/^[ -~]{1,255}$/.test(idempotencyKey))
      throw refusalError('invalid-request.idempotencyKey');
    // The command's age counts from here, so that time spent reaching control counts towards its expiry.
    const dated = { ...request, issuedAt: request.issuedAt ?? Date.now() };
    const id = randomUUID();
    const { command } = await this.actions
      .perform(caller, 'submitCommand', { id, request: dated }, idempotencyKey)
      .catch((error: unknown) => {
        // With the ID, the caller can find out later whether the command was accepted.
        if (error instanceof NoReplyError && error.reason === 'unknown')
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
      ((await this.bus.request('command', id)) ?? (await queryDatabase(findCommand(this.database, id))));
    if (!command) throw refusalError('no-such-command', { id });
    return command;
  }

  async offers(code: string, elementId: number | undefined, actor: Actor): Promise<OfferedAction[]> {
    const station = findStation(this.territories.current, code).code;
    const offers = await this.bus.request('offers', { station, elementId, actor });
    if (!offers) throw refusalError('no-such-element.byId', { station, id: String(elementId) });
    return offers;
  }
}

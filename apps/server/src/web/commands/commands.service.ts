import { randomUUID } from 'node:crypto';
import type { Actor, Command, CommandRequest, OfferedAction } from '@gwanje/contract';
import { Database, findCommand } from '@gwanje/store';
import { Injectable } from '@nestjs/common';
import { Bus, Unanswered } from '../../common/bus/bus';
import { fromDatabase, Problem, problem, unanswered } from '../http/problem';
import { refusal } from '../http/refusals';
import { stationOf, Territories } from '../territory/territories.service';

@Injectable()
export class Commands {
  constructor(
    private readonly bus: Bus,
    private readonly database: Database,
    private readonly territories: Territories,
  ) {}

  async submit(actor: Actor, request: CommandRequest, idempotencyKey: string | undefined): Promise<Command> {
    if (idempotencyKey !== undefined && !/^[ -~]{1,255}$/.test(idempotencyKey)) {
      throw problem(
        400,
        'invalid-request',
        'Idempotency-Key must be 1 to 255 ASCII characters',
        'Idempotency-Key는 ASCII 1~255자여야 합니다',
      );
    }
    // Its life counts from here, however long its way to control is.
    const dated = { ...request, issuedAt: request.issuedAt ?? Date.now() };
    const id = randomUUID();
    const receipt = await this.bus
      .ask('submit', { id, ...actor, request: dated, idempotencyKey })
      .catch((error: unknown) => {
        // With the ID, the caller can find out later whether it was taken.
        if (error instanceof Unanswered && error.fate === 'unknown')
          throw new Problem(504, unanswered(error).explanation, id);
        throw error;
      });
    if ('invalid' in receipt) throw refusal(receipt.invalid);
    const { command } = receipt;
    if (command.status === 'refused' && command.explanation)
      throw new Problem(
        command.explanation.code === 'forbidden' ? 403 : 409,
        command.explanation,
        command.id,
      );
    return command;
  }

  async find(id: string): Promise<Command> {
    const wellFormed = /^[\da-f-]{36}$/.test(id);
    const command =
      wellFormed &&
      ((await this.bus.ask('command', id)) ?? (await fromDatabase(findCommand(this.database, id))));
    if (!command)
      throw problem(404, 'no-such-command', `There is no command ${id}`, `명령 ${id}이(가) 없습니다`);
    return command;
  }

  async offers(code: string, elementId: number | undefined, actor: Actor): Promise<OfferedAction[]> {
    const station = stationOf(this.territories.current, code).code;
    const offers = await this.bus.ask('offers', { station, elementId, actor });
    if (!offers)
      throw problem(
        404,
        'no-such-element',
        `${station} has no element with ID ${elementId}`,
        `${station}에 ID ${elementId} 엘리먼트가 없습니다`,
      );
    return offers;
  }
}

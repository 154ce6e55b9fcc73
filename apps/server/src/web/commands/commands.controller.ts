import { randomUUID } from 'node:crypto';
import {
  actionsQuerySchema,
  actionsSchema,
  type Command,
  type CommandRequest,
  commandRequestSchema,
  commandSchema,
  type OfferedAction,
  refuse,
} from '@gwanje/contract';
import { Database, findCommand } from '@gwanje/store';
import { Body, Controller, Get, Headers, Param, Post, Query } from '@nestjs/common';
import { ApiHeader } from '@nestjs/swagger';
import { Bus, NoReplyError } from '../../common/bus/bus';
import { ActionService } from '../actions/action.service';
import { actorOf, type Caller, CurrentCaller, RequireActionRight } from '../auth/access';
import { Endpoint } from '../http/endpoint';
import { queryDatabase, RefusalError, refusalError } from '../http/errors';
import { findStation, TerritoryService } from '../territory/territory.service';

@Controller()
export class CommandsController {
  constructor(
    private readonly actions: ActionService,
    private readonly bus: Bus,
    private readonly database: Database,
    private readonly territories: TerritoryService,
  ) {}

  @Post('commands')
  @RequireActionRight('submitCommand')
  @ApiHeader({
    name: 'idempotency-key',
    required: false,
    description: 'A repeat with the same key gives the first command, and sends nothing',
  })
  @Endpoint('Gives a command. It answers 409 if a rule refuses it', commandSchema, 202)
  async submit(
    @CurrentCaller() caller: Caller,
    @Body({ schema: commandRequestSchema }) request: CommandRequest,
    @Headers('idempotency-key') idempotencyKey?: string,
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

  @Get('commands/:id')
  @Endpoint("A command's progress", commandSchema)
  async find(@Param('id') id: string): Promise<Command> {
    const wellFormed = /^[\da-f-]{36}$/.test(id);
    const command =
      wellFormed &&
      ((await this.bus.request('command', id)) ?? (await queryDatabase(findCommand(this.database, id))));
    if (!command) throw refusalError('no-such-command', { id });
    return command;
  }

  @Get('stations/:code/actions')
  @Endpoint(
    'The actions on an element or a station, each with the reason if it would be refused',
    actionsSchema,
  )
  async offers(
    @CurrentCaller() caller: Caller,
    @Param('code') code: string,
    @Query({ schema: actionsQuerySchema }) { id }: { id?: number },
  ): Promise<{ items: OfferedAction[] }> {
    const station = findStation(this.territories.current, code).code;
    const items = await this.bus.request('offers', { station, elementId: id, actor: actorOf(caller) });
    if (!items) throw refusalError('no-such-element.byId', { station, id: String(id) });
    return { items };
  }
}

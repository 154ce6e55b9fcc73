import {
  actionsQuerySchema,
  actionsSchema,
  type Command,
  type CommandRequest,
  commandRequestSchema,
  commandSchema,
  type OfferedAction,
} from '@gwanje/contract';
import { Body, Controller, Get, Headers, Param, Post, Query } from '@nestjs/common';
import { ApiHeader } from '@nestjs/swagger';
import { actorOf, type Caller, CurrentCaller, RequireActionRight } from '../auth/access';
import { Endpoint } from '../http/endpoint';
import { CommandsService } from './commands.service';

@Controller()
export class CommandsController {
  constructor(private readonly commands: CommandsService) {}

  @Post('commands')
  @RequireActionRight('submitCommand')
  @ApiHeader({
    name: 'idempotency-key',
    required: false,
    description: 'A repeat with the same key gives the first command, and sends nothing',
  })
  @Endpoint('Gives a command. It answers 409 if a rule refuses it', commandSchema, 202)
  submit(
    @CurrentCaller() caller: Caller,
    @Body({ schema: commandRequestSchema }) request: CommandRequest,
    @Headers('idempotency-key') idempotencyKey?: string,
  ): Promise<Command> {
    return this.commands.submit(caller, request, idempotencyKey);
  }

  @Get('commands/:id')
  @Endpoint("A command's progress", commandSchema)
  find(@Param('id') id: string): Promise<Command> {
    return this.commands.find(id);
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
    return { items: await this.commands.offers(code, id, actorOf(caller)) };
  }
}

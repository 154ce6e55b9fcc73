import { checkRights } from '@gwanje/control';
import { type CanActivate, createParamDecorator, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { FastifyRequest } from 'fastify';
import { problem, type RefusalError, unlessRefused } from '../http/problem';
import { ACCESS, type Access } from './access';
import { type Caller, Logins } from './logins.service';

export type CallersRequest = FastifyRequest & { caller?: Caller };

export const CallerOf: () => ParameterDecorator = createParamDecorator(
  (_: unknown, context: ExecutionContext) => context.switchToHttp().getRequest<CallersRequest>().caller,
);

export const loginRequired = (): RefusalError => problem('login-required');

@Injectable()
export class LoginGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly logins: Logins,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    // A socket is checked as it connects, and again with every heartbeat and message.
    if (context.getType() !== 'http') return true;
    const request = context.switchToHttp().getRequest<CallersRequest>();
    const marked = this.reflector.get<Access | undefined>(ACCESS, context.getHandler());
    if (marked === 'open') return true;
    const caller = (request.caller ??= await this.logins.find(request.headers));
    if (!caller) throw loginRequired();
    const needed = marked ?? (['GET', 'HEAD'].includes(request.method) ? (['view'] as const) : undefined);
    if (!needed)
      throw new Error(`${request.method} ${request.routeOptions.url} does not say what right it needs`);
    unlessRefused(checkRights(caller, needed));
    return true;
  }
}

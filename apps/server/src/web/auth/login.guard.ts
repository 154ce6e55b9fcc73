import { checkRights } from '@gwanje/control';
import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { refusalError, throwIfRefused } from '../http/errors';
import { ACCESS, type Access, type AuthenticatedRequest } from './access';
import { LoginsService } from './logins.service';

@Injectable()
export class LoginGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly logins: LoginsService,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    // The feed checks a socket when it connects, and again at every heartbeat and message.
    if (context.getType() !== 'http') return true;
    const request = context.switchToHttp().getRequest<AuthenticatedRequest>();
    const access = this.reflector.get<Access | undefined>(ACCESS, context.getHandler());
    if (access === 'open') return true;
    const caller = (request.caller ??= await this.logins.findCaller(request.headers));
    if (!caller) throw refusalError('login-required');
    const needed = access ?? (['GET', 'HEAD'].includes(request.method) ? (['view'] as const) : undefined);
    if (!needed)
      throw new Error(`${request.method} ${request.routeOptions.url} does not say what right it needs`);
    throwIfRefused(checkRights(caller, needed));
    return true;
  }
}

import {
  applyDecorators,
  type CanActivate,
  createParamDecorator,
  type ExecutionContext,
  Injectable,
  SetMetadata,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { ApiSecurity } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { problem } from '../http/problem';
import { type Caller, Logins } from './logins.service';

const OPEN = Symbol('open');

type CallersRequest = FastifyRequest & { caller?: Caller };

/** Marks a route that needs no login. Every other route is closed. */
export const Open = (): MethodDecorator => applyDecorators(SetMetadata(OPEN, true), ApiSecurity({}));

export const CallerOf: () => ParameterDecorator = createParamDecorator(
  (_: unknown, context: ExecutionContext) => context.switchToHttp().getRequest<CallersRequest>().caller,
);

@Injectable()
export class LoginGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly logins: Logins,
  ) {}

  canActivate(context: ExecutionContext): boolean {
    // A socket is checked as it connects, and again with every heartbeat and message.
    if (context.getType() !== 'http' || this.reflector.get<boolean>(OPEN, context.getHandler())) return true;
    const request = context.switchToHttp().getRequest<CallersRequest>();
    request.caller = this.logins.callerOf(request.headers);
    if (request.caller) return true;
    throw problem(
      401,
      'login-required',
      'Log in first: the request has no login, or one that has ended',
      '로그인이 없거나 만료되었습니다',
    );
  }
}

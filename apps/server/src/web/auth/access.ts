import type { Actor, Right, Role } from '@gwanje/contract';
import { ACTION_RIGHTS, type ActionName } from '@gwanje/control';
import { applyDecorators, createParamDecorator, type ExecutionContext, SetMetadata } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiExtension, ApiSecurity } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';

export interface Caller {
  tokenHash: string;
  username: string;
  role: Role;
  rights: Right[];
  expiresAt: number;
  /** True for a program's API token, and false for a person's login. */
  isToken: boolean;
}

export const actorOf = ({ username, rights }: Caller): Actor => ({ user: username, rights });

export type AuthenticatedRequest = FastifyRequest & { caller?: Caller };

export const CurrentCaller: () => ParameterDecorator = createParamDecorator(
  (_: unknown, context: ExecutionContext) => context.switchToHttp().getRequest<AuthenticatedRequest>().caller,
);

export const ACCESS = Symbol('access');

export type Access = 'open' | readonly Right[];

/** Marks a route that needs no login. */
export const Public = (): MethodDecorator => applyDecorators(SetMetadata(ACCESS, 'open'), ApiSecurity({}));

/**
 * The caller needs one of these rights or, if none is given, any login. An unmarked GET needs `view`, and any other
 * unmarked route is refused.
 */
export const RequireRight = (...rights: Right[]): MethodDecorator =>
  applyDecorators(SetMetadata(ACCESS, rights), ApiExtension('x-needs-one-of', rights));

/** Requires the rights that the action gate checks for this action. */
export const RequireActionRight = (action: ActionName): MethodDecorator =>
  RequireRight(...ACTION_RIGHTS[action]);

export interface UploadConfig {
  upload: { right: Right; maxBytes: number };
}

/** Requires a right, and raises the limit on the route's JSON body. */
export const LargeUpload = (right: Right, maxBytes: number): MethodDecorator =>
  applyDecorators(RequireRight(right), RouteConfig({ upload: { right, maxBytes } } satisfies UploadConfig));

import type { Right } from '@gwanje/contract';
import { ACTION_RIGHTS, type ActionName } from '@gwanje/control';
import { applyDecorators, SetMetadata } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiExtension, ApiSecurity } from '@nestjs/swagger';

export const ACCESS = Symbol('access');

export type Access = 'open' | readonly Right[];

/** Marks a route that needs no login. */
export const Open = (): MethodDecorator => applyDecorators(SetMetadata(ACCESS, 'open'), ApiSecurity({}));

/** Any one of the rights will do; with none, any login. Unmarked, a GET needs `view` and all else is refused. */
export const Needs = (...rights: Right[]): MethodDecorator =>
  applyDecorators(SetMetadata(ACCESS, rights), ApiExtension('x-needs-one-of', rights));

/** Like `Needs`, with the rights that the action gate asks for. */
export const Performs = (action: ActionName): MethodDecorator => Needs(...ACTION_RIGHTS[action]);

export interface UploadConfig {
  upload: { right: Right; mostBytes: number };
}

/** Like `Needs`, for a route whose JSON body may be far larger than others. */
export const Upload = (right: Right, mostBytes: number): MethodDecorator =>
  applyDecorators(Needs(right), RouteConfig({ upload: { right, mostBytes } } satisfies UploadConfig));

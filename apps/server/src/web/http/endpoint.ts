import { problemSchema } from '@gwanje/contract';
import { applyDecorators, HttpCode } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { ZodType } from 'zod';

const PROBLEM_CONTENT = { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } };

export const PROBLEM_COMPONENT: object = problemSchema.toJSONSchema({ target: 'openapi-3.0' });

/** Describes a route for OpenAPI, and sets its status. */
export const Endpoint = (summary: string, schema?: ZodType, status = 200): MethodDecorator =>
  applyDecorators(
    HttpCode(status),
    ApiOperation({ summary }),
    ApiResponse({ status, description: summary, standardSchema: schema }),
    ApiResponse({ status: 'default', description: 'A refusal or a fault', content: PROBLEM_CONTENT }),
  );

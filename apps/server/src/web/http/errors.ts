import { STATUS_CODES } from 'node:http';
import {
  explainRefusal,
  type Explanation,
  isRefusal,
  type ProblemDetails,
  type Refusal,
  type RefusalKey,
  refuse,
  statusOfRefusal,
} from '@gwanje/contract';
import { messageOf, withTimeout } from '@gwanje/store';
import type { TextArgs } from '@gwanje/texts';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { NoReplyError } from '../../common/bus/bus';
import type { Log } from '../../common/process/log';

/** Ends a request with a refusal, which is sent as `application/problem+json`. */
export class RefusalError extends Error {
  readonly explanation: Explanation;
  readonly status: number;

  /** An `Explanation` is a refusal that control has already translated. `status` overrides the code's own. */
  constructor(
    refusal: Refusal | Explanation,
    readonly options: { status?: number; commandId?: string } = {},
  ) {
    const explanation = isRefusal(refusal) ? explainRefusal(refusal) : refusal;
    super(explanation.text.en);
    this.explanation = explanation;
    this.status = options.status ?? statusOfRefusal(explanation.code);
  }
}

export const refusalError = <Key extends RefusalKey>(key: Key, ...args: TextArgs<Key>): RefusalError =>
  new RefusalError(refuse(key, ...args));

export function throwIfRefused<Result>(result: Result | Refusal): Result {
  if (isRefusal(result)) throw new RefusalError(result);
  return result;
}

interface Issue {
  message: string;
  path?: readonly (PropertyKey | { key: PropertyKey })[];
}

export function invalidRequest(issues: readonly Issue[]): RefusalError {
  const causes = issues.slice(0, 10).map(({ message, path = [] }) => {
    const field = path.map((step) => String(typeof step === 'object' ? step.key : step)).join('.');
    return field ? `${field}: ${message}` : message;
  });
  return refusalError('invalid-request', { cause: causes.join('; ') });
}

/** Awaits a query with a timeout, and turns any error of the database into a `database-unavailable` refusal. */
export async function queryDatabase<Result>(query: Promise<Result>): Promise<Result> {
  try {
    return await withTimeout(query);
  } catch (error) {
    if (error instanceof RefusalError || error instanceof NoReplyError) throw error;
    throw databaseUnavailable(error);
  }
}

export const databaseUnavailable = (error: unknown): RefusalError =>
  refusalError('database-unavailable', { cause: messageOf(error) });

@Catch()
export class ErrorFilter implements ExceptionFilter {
  constructor(private readonly log: Log) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    this.send(error, http.getRequest<FastifyRequest>(), http.getResponse<FastifyReply>());
  }

  send(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
    const { status, explanation, options } = this.toRefusalError(error, request);
    const { code, text, tags } = explanation;
    const detail = /^\s*ko\b/i.test(request.headers['accept-language'] ?? '') ? text.ko : text.en;
    const title = STATUS_CODES[status] ?? 'Error';
    const body: ProblemDetails = { status, title, code, detail, text, tags, commandId: options.commandId };
    if (status === 401) void reply.header('www-authenticate', 'Bearer');
    if (status === 429) void reply.header('retry-after', '5');
    void reply.status(status).type('application/problem+json').send(body);
  }

  private toRefusalError(error: unknown, request: FastifyRequest): RefusalError {
    if (error instanceof RefusalError) return error;
    if (error instanceof NoReplyError)
      return refusalError(error.reason === 'unheard' ? 'no-control' : 'outcome-unknown');
    const status =
      error instanceof HttpException
        ? error.getStatus()
        : (error as { statusCode?: number } | undefined)?.statusCode;
    if (status === 413) {
      const kib = request.routeOptions.bodyLimit / 1024;
      const limit = kib < 1024 ? `${kib} KiB` : `${kib / 1024} MiB`;
      return refusalError('too-large.body', { limit });
    }
    if (status !== undefined && status < 500) {
      const key =
        status === 404 ? 'no-such-route' : status === 415 ? 'wrong-content-type' : 'invalid-request.http';
      return new RefusalError(refuse(key, { cause: messageOf(error) }), { status });
    }
    this.log.error({ err: error }, 'a request failed');
    return refusalError('internal-error');
  }
}

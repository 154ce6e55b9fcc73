import { STATUS_CODES } from 'node:http';
import type { Explanation, ProblemDetails } from '@gwanje/contract';
import { messageOf } from '@gwanje/store';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Unanswered } from '../../common/bus/bus';
import type { Log } from '../../common/log';
import { patiently } from '../../common/patience';

/** Ends a request with `application/problem+json`. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    readonly explanation: Explanation,
    readonly commandId?: string,
  ) {
    super(explanation.text.en);
  }
}

export const problem = (status: number, code: string, en: string, ko: string): Problem =>
  new Problem(status, { code, text: { en, ko } });

interface Issue {
  message: string;
  path?: readonly (PropertyKey | { key: PropertyKey })[];
}

export function invalidRequest(issues: readonly Issue[]): Problem {
  const causes = issues.slice(0, 10).map(({ message, path = [] }) => {
    const field = path.map((step) => String(typeof step === 'object' ? step.key : step)).join('.');
    return field ? `${field}: ${message}` : message;
  });
  return problem(400, 'invalid-request', causes.join('; '), `잘못된 요청입니다. ${causes.join('; ')}`);
}

/** Turns whatever the database's driver throws into a refusal that says so. */
export async function fromDatabase<Result>(query: Promise<Result>): Promise<Result> {
  try {
    return await patiently(query);
  } catch (error) {
    if (error instanceof Problem || error instanceof Unanswered) throw error;
    throw databaseUnavailable(error);
  }
}

export function databaseUnavailable(error: unknown): Problem {
  const cause = messageOf(error);
  return problem(
    503,
    'database-unavailable',
    `The database cannot answer: ${cause}`,
    `데이터베이스가 응답하지 않습니다: ${cause}`,
  );
}

export const unanswered = ({ fate }: Unanswered): Problem =>
  fate === 'unheard'
    ? problem(
        503,
        'no-control',
        'No node has control just now, so nothing was done',
        '현재 제어 노드가 없어 처리하지 않았습니다',
      )
    : problem(
        504,
        'outcome-unknown',
        'Control did not answer, so this may or may not have been done; look before you repeat it',
        '제어 노드가 응답하지 않아 처리 여부를 알 수 없습니다. 확인한 뒤 다시 시도하십시오',
      );

const FRAMEWORK_CODES: Record<number, [code: string, ko: string]> = {
  404: ['no-such-route', '없는 경로입니다'],
  415: ['wrong-content-type', 'Content-Type이 올바르지 않습니다'],
};

@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(private readonly log: Log) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    this.send(error, http.getRequest<FastifyRequest>(), http.getResponse<FastifyReply>());
  }

  send(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
    const { status, explanation, commandId } = this.toProblem(error, request);
    const { code, text, tags } = explanation;
    const detail = /^\s*ko\b/i.test(request.headers['accept-language'] ?? '') ? text.ko : text.en;
    const body: ProblemDetails = {
      status,
      title: STATUS_CODES[status] ?? 'Error',
      code,
      detail,
      text,
      tags,
      commandId,
    };
    if (status === 401) void reply.header('www-authenticate', 'Bearer');
    if (status === 429) void reply.header('retry-after', '5');
    void reply.status(status).type('application/problem+json').send(body);
  }

  private toProblem(error: unknown, request: FastifyRequest): Problem {
    if (error instanceof Problem) return error;
    if (error instanceof Unanswered) return unanswered(error);
    const status =
      error instanceof HttpException
        ? error.getStatus()
        : (error as { statusCode?: number } | undefined)?.statusCode;
    if (status === 413) {
      const kib = request.routeOptions.bodyLimit / 1024;
      const limit = kib < 1024 ? `${kib} KiB` : `${kib / 1024} MiB`;
      return problem(
        413,
        'too-large',
        `The body is over this route's limit of ${limit}`,
        `요청이 크기 제한 ${limit}을(를) 넘었습니다`,
      );
    }
    if (status !== undefined && status < 500) {
      const [code, ko] = FRAMEWORK_CODES[status] ?? ['invalid-request', '잘못된 요청입니다'];
      return problem(status, code, messageOf(error), `${ko}: ${messageOf(error)}`);
    }
    this.log.error({ err: error }, 'a request failed');
    return problem(
      500,
      'internal-error',
      'The server met a fault of its own; its log has the details',
      '서버 내부 오류입니다. 로그를 확인하십시오',
    );
  }
}

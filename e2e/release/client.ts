import { expect } from 'vitest';
import { Api, type Feed } from '../../testing/api';
import { until } from '../../testing/until';
import { fieldsOf } from './compare/values';

/** In any text of a request, `{{name.field}}` stands for a field of the answer that was saved under that name. */
export interface Request {
  /** The saved answer whose `token` it carries. */
  as?: string;
  method: string;
  path: string;
  /** Sent as JSON, unless the headers give another type. */
  body?: unknown;
  headers?: Record<string, string>;
  saveAs?: string;
  /** It is repeated until the answer holds this. An array must hold a match for each item given. */
  until?: object;
  /** These fields of the answer must keep their values. */
  keep?: string[];
}

export interface SocketStep {
  socket: string;
  /** Connects first, with this saved answer's token. */
  as?: string;
  send?: { event: string; data: unknown };
  /** The event to wait for, or `close`. */
  awaits?: string;
}

export type Step = Request | SocketStep;

export interface Answer {
  status: number;
  type?: string;
  body?: any;
}

function holds(value: any, wanted: any): boolean {
  if (Array.isArray(wanted)) return wanted.every((item) => value?.some((each: unknown) => holds(each, item)));
  if (typeof wanted !== 'object' || wanted === null) return value === wanted;
  return Object.keys(wanted).every((key) => holds(value?.[key], wanted[key]));
}

export const titleOf = (step: Step): string =>
  'socket' in step
    ? `socket ${step.socket} ${JSON.stringify(step.send ?? step.awaits)}`
    : `${step.method} ${step.path} ${JSON.stringify(step.body)?.slice(0, 150) ?? ''} as ${step.as ?? 'nobody'}`;

/** Plays steps that are plain data, so that a fixture keeps the very requests that its release answered. */
export class Client {
  /** Answers by name, and `padding` for a body that is too large. */
  readonly saved: Record<string, any>;
  private readonly feeds = new Map<string, Feed>();

  constructor(
    private readonly url: string,
    saved: Record<string, any> = {},
  ) {
    this.saved = { padding: 'x'.repeat(70_000), ...saved };
  }

  async play(step: Step): Promise<Answer> {
    if ('socket' in step) return this.useSocket(step);
    const attempt = async () => {
      const answer = await this.send(step);
      if (step.until && !holds(answer.body, step.until))
        throw new Error(
          `${titleOf(step)} never gave ${JSON.stringify(step.until)}: ${JSON.stringify(answer)}`,
        );
      return answer;
    };
    const answer = await (step.until ? until(attempt) : attempt());
    if (step.saveAs) this.saved[step.saveAs] = answer.body;
    return answer;
  }

  /** The fields of all that the sockets have heard, by event and by type of fact. */
  socketFields(): string[] {
    const messages = [...this.feeds.values()].flatMap((feed) => feed.messages);
    const fields = messages.flatMap((message) => {
      if (message.event !== 'facts') return fieldsOf(message, message.event);
      return [
        ...fieldsOf({ ...message, data: { facts: [] } }, 'facts'),
        ...message.data.facts.flatMap((fact: any) => fieldsOf(fact, `fact ${fact.type}`)),
      ];
    });
    return [...new Set(fields)].sort();
  }

  private async send(request: Request): Promise<Answer> {
    const filled = JSON.stringify(request).replace(/\{\{([\w.]+)\}\}/g, (_, path: string) =>
      String(path.split('.').reduce((value, key) => value?.[key], this.saved)),
    );
    const { as, method, path, body, headers }: Request = JSON.parse(filled);
    const response = await fetch(this.url + path, {
      method,
      body: headers?.['content-type'] ? String(body) : JSON.stringify(body),
      headers: {
        ...(as && { authorization: `Bearer ${this.saved[as]?.token}` }),
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...headers,
      },
    });
    const type = response.headers.get('content-type')?.split(';')[0];
    const text = await response.text();
    return { status: response.status, type, body: type?.endsWith('json') ? JSON.parse(text) : text };
  }

  /** The status is the close code, or 101 while the socket is open. */
  private async useSocket(step: SocketStep): Promise<Answer> {
    const { socket, as, send, awaits } = step;
    if (as)
      this.feeds.set(
        socket,
        await new Api(this.url).feed({ authorization: `Bearer ${this.saved[as]?.token}` }),
      );
    const feed = this.feeds.get(socket)!;
    if (send) feed.send(send.event, send.data);
    if (awaits) await until(() => expect(feed.closedWith ?? feed.of(awaits)[0], titleOf(step)).toBeDefined());
    return { status: feed.closedWith ?? 101 };
  }
}

/** The part of an answer that must be the same in every run. */
export function lastingPartOf(step: Step, { status, type, body }: Answer): Answer {
  const kept = type === 'application/problem+json' ? ['status', 'code', 'text'] : 'keep' in step && step.keep;
  return { status, type, body: kept ? Object.fromEntries(kept.map((key) => [key, body?.[key]])) : undefined };
}

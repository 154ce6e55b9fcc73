import type { Text } from '@gwanje/texts';
import { AUTO_USER, type Command, type CommandRequestBody, type ServerMessage } from '@gwanje/contract';
import { ApiError, post, textOf } from '../api/client';
import type { Feed } from '../live/feed';
import { Listeners } from '../source/listeners';
import { isCentreAction, requestFor } from './centre-actions';
import type { Answer, Order } from './order';

export const MOST_SHOWN = 30;

/** A command of the server's or, with no user, an order that the server has no record of. */
export type Progress = Order & Pick<Command, 'id' | 'status' | 'done' | 'explanation'> & { user?: string };

export const NOT_CONNECTED: Text = {
  en: 'There is no connection to the server',
  ko: '서버에 연결되어 있지 않습니다',
};
const NO_ANSWER: Text = {
  en: 'The server did not answer. Check the diagram before giving it again',
  ko: '서버가 응답하지 않았습니다. 다시 취급하기 전에 현장 상태를 확인하십시오',
};

/** `crypto.randomUUID` is missing on a page served over plain HTTP. */
const newKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');

/** AUTO gives so many commands that they would push the operators' out of sight. Only those that went wrong are listed. */
const isListed = ({ user, done, status }: Progress): boolean =>
  user !== AUTO_USER || (done && status !== 'confirmed');

/** Sends orders, and follows the latest commands of every operator. */
export class Desk {
  /** Newest first. */
  latest: readonly Progress[] = [];
  readonly changes = new Listeners();

  constructor(private readonly feed: Feed) {}

  hear(message: ServerMessage): void {
    if (message.event === 'hello') {
      // Whatever was under way and is not among these can no longer be followed.
      this.latest = this.latest.filter(({ done }) => done);
      this.note(message.data.commands);
    } else if (message.event === 'facts') {
      const commands = message.data.facts.flatMap((fact) => (fact.type === 'command' ? fact.command : []));
      if (commands.length > 0) this.note(commands);
    }
  }

  /** It goes now or never, and its progress or refusal comes back on the feed. Gives any reminders that held it back. */
  async send(order: Order, answer: Answer = {}): Promise<readonly string[]> {
    const id = newKey();
    const end = (status: Command['status'], code: string, text: Text): void =>
      this.note([{ ...order, id, status, done: true, explanation: { code, text } }]);
    if (!this.feed.connection.live) {
      end('refused', 'disconnected', NOT_CONNECTED);
      return [];
    }

    try {
      await this.post(order, answer, id);
    } catch (error) {
      const refused = error instanceof ApiError && error.status >= 400 && error.status < 500;
      if (!refused) end('unknown', 'no-answer', NO_ANSWER);
      else if (error.commandId === undefined) end('refused', error.code, textOf(error));
      else if (error.code === 'reminder') return error.tags ?? [];
    }
    return [];
  }

  private post(order: Order, answer: Answer, key: string): Promise<unknown> {
    const { station, action, element, kind } = order;
    if (isCentreAction(action)) return post(...requestFor(action, order));
    const issuedAt = new Date(this.feed.now()).toISOString();
    const body: CommandRequestBody = {
      station,
      action,
      element,
      kind: kind ?? undefined,
      ...answer,
      issuedAt,
    };
    return post('/commands', body, { 'idempotency-key': key });
  }

  private note(commands: readonly Progress[]): void {
    const latest = [...this.latest];
    for (const command of commands.filter(isListed)) {
      const index = latest.findIndex(({ id }) => id === command.id);
      if (index < 0) latest.unshift(command);
      else latest[index] = command;
    }
    this.latest = latest.slice(0, MOST_SHOWN);
    this.changes.tell();
  }
}

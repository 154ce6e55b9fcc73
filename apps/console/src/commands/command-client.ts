import type { Text } from '@gwanje/texts';
import { AUTO_USER, type Command, type ServerMessage, type StackCommand } from '@gwanje/contract';
import { api, ApiError, errorText } from '../api/client';
import type { LiveFeed } from '../feed/live-feed';
import { Listeners } from '../state/listeners';
import { type CentreAction, isCentreAction } from './centre-actions';
import type { CommandConfirmation, CommandIntent } from './command-intent';

export const MAX_LISTED_COMMANDS = 30;

/** A command as the server reports it. Without `user`, it is one that the server has no record of. */
export type CommandProgress = CommandIntent &
  Pick<Command, 'id' | 'status' | 'done' | 'explanation'> & { user?: string };

export const NOT_CONNECTED: Text = {
  en: 'There is no connection to the server',
  ko: '서버에 연결되어 있지 않습니다',
};
const NO_ANSWER: Text = {
  en: 'The server did not answer. Check the diagram before giving it again',
  ko: '서버가 응답하지 않았습니다. 다시 취급하기 전에 현장 상태를 확인하십시오',
};

/** `crypto.randomUUID` is missing on a page served over plain HTTP. */
const newIdempotencyKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');

/** AUTO's many commands would push the operators' out of the list, so only its failures are listed. */
const isListed = ({ user, done, status }: CommandProgress): boolean =>
  user !== AUTO_USER || (done && status !== 'confirmed');

/** Sends commands to the server, and tracks the latest commands of all operators. */
export class CommandClient {
  /** Newest first. */
  latest: readonly CommandProgress[] = [];
  readonly changes = new Listeners();

  constructor(private readonly feed: LiveFeed) {}

  handleMessage(message: ServerMessage): void {
    if (message.event === 'hello') {
      // A new connection: drop unfinished commands, as the server lists again those it still tracks.
      this.latest = this.latest.filter(({ done }) => done);
      this.record(message.data.commands);
    } else if (message.event === 'facts') {
      const commands = message.data.facts.flatMap((fact) => (fact.type === 'command' ? fact.command : []));
      if (commands.length > 0) this.record(commands);
    }
  }

  /**
   * Sends a command once, with no retry. Its progress or refusal arrives on the feed. Returns the IDs of any reminder
   * tags that must be confirmed first.
   */
  async send(command: CommandIntent, confirmation: CommandConfirmation = {}): Promise<readonly string[]> {
    const id = newIdempotencyKey();
    const end = (status: Command['status'], code: string, text: Text): void =>
      this.record([{ ...command, id, status, done: true, explanation: { code, text } }]);
    if (!this.feed.connection.live) {
      end('refused', 'disconnected', NOT_CONNECTED);
      return [];
    }

    try {
      await this.post(command, confirmation, id);
    } catch (error) {
      const refused = error instanceof ApiError && error.status >= 400 && error.status < 500;
      if (!refused) end('unknown', 'no-answer', NO_ANSWER);
      else if (error.commandId === undefined) end('refused', error.code, errorText(error));
      else if (error.code === 'reminder') return error.tags ?? [];
    }
    return [];
  }

  private post(command: CommandIntent, confirmation: CommandConfirmation, key: string): Promise<unknown> {
    const { station, action, element, kind } = command;
    if (isCentreAction(action)) return sendCentreAction(action, command);
    const issuedAt = new Date(this.feed.now()).toISOString();
    return api.post('/commands', {
      header: { 'idempotency-key': key },
      body: { station, action, element, kind: kind ?? undefined, ...confirmation, issuedAt },
    });
  }

  private record(commands: readonly CommandProgress[]): void {
    const latest = [...this.latest];
    for (const command of commands.filter(isListed)) {
      const index = latest.findIndex(({ id }) => id === command.id);
      if (index < 0) latest.unshift(command);
      else latest[index] = command;
    }
    this.latest = latest.slice(0, MAX_LISTED_COMMANDS);
    this.changes.notify();
  }
}

function sendCentreAction(action: CentreAction, { station, element, kind }: CommandIntent): Promise<unknown> {
  if (action === 'auto.on' || action === 'auto.off')
    return api.post('/auto/commands', {
      body: { action: action === 'auto.on' ? 'station.on' : 'station.off', station },
    });
  const body: StackCommand =
    action === 'stack.add'
      ? { action: 'add', route: element ?? '', kind: kind === 'shuntRoute' ? kind : 'route' }
      : { action: action === 'stack.resume' ? 'resume' : 'clear' };
  return api.post('/stations/{code}/stack', { path: { code: station }, body });
}

import type { Command } from '@gwanje/contract';

/** How long, and for how many commands, idempotency keys are remembered. */
export const RECENT_COMMAND_LIMITS = { ms: 86_400_000, commands: 50_000 } as const;

export interface RecordedCommand {
  command: Command;
  idempotencyKey?: string | null;
}

const keyOf = (user: string, key: string): string => JSON.stringify([user, key]);

/** The recent commands, by ID and by idempotency key. Older ones are only in the database. */
export class RecentCommands {
  private readonly byId = new Map<string, RecordedCommand>();
  private readonly idByKey = new Map<string, string>();

  put({ command, idempotencyKey = this.byId.get(command.id)?.idempotencyKey }: RecordedCommand): void {
    this.byId.set(command.id, { command, idempotencyKey });
    if (idempotencyKey) this.idByKey.set(keyOf(command.user, idempotencyKey), command.id);
    for (const [id, oldest] of this.byId) {
      if (this.byId.size <= RECENT_COMMAND_LIMITS.commands) break;
      this.byId.delete(id);
      if (oldest.idempotencyKey) this.idByKey.delete(keyOf(oldest.command.user, oldest.idempotencyKey));
    }
  }

  all(): RecordedCommand[] {
    return [...this.byId.values()];
  }

  get(id: string): Command | undefined {
    return this.byId.get(id)?.command;
  }

  findByKey(user: string, key: string): Command | undefined {
    return this.get(this.idByKey.get(keyOf(user, key)) ?? '');
  }
}

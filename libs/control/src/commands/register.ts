import type { Command } from '@gwanje/contract';

/** Idempotency keys last this long, and for this many commands. */
export const RECALL = { ms: 86_400_000, commands: 50_000 } as const;

export interface Recorded {
  command: Command;
  idempotencyKey?: string | null;
}

const keyOf = (user: string, key: string): string => JSON.stringify([user, key]);

/** The recent commands, by ID and by idempotency key. Older ones are only in the database. */
export class Register {
  private readonly byId = new Map<string, Recorded>();
  private readonly idByKey = new Map<string, string>();

  put({ command, idempotencyKey = this.byId.get(command.id)?.idempotencyKey }: Recorded): void {
    this.byId.set(command.id, { command, idempotencyKey });
    if (idempotencyKey) this.idByKey.set(keyOf(command.user, idempotencyKey), command.id);
    for (const [id, oldest] of this.byId) {
      if (this.byId.size <= RECALL.commands) break;
      this.byId.delete(id);
      if (oldest.idempotencyKey) this.idByKey.delete(keyOf(oldest.command.user, oldest.idempotencyKey));
    }
  }

  all(): Recorded[] {
    return [...this.byId.values()];
  }

  get(id: string): Command | undefined {
    return this.byId.get(id)?.command;
  }

  withKey(user: string, key: string): Command | undefined {
    return this.get(this.idByKey.get(keyOf(user, key)) ?? '');
  }
}

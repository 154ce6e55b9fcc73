import { setTimeout as sleep } from 'node:timers/promises';
import { type Database, StoredLogin, User } from '@gwanje/store';
import { In } from 'typeorm';

/** Nobody waits longer than this for a database that may be down. */
const PATIENCE_MS = 1000;

/**
 * A copy of the users and logins, so that people go on working, and can log in, while the database is down.
 * What changes here is written when it can be; what the command line or another node changes is read.
 */
export class Register {
  users: ReadonlyMap<string, User> = new Map();
  logins = new Map<string, StoredLogin>();
  private readonly unwritten = new Map<string, 'insert' | 'update' | 'delete'>();
  private running: Promise<void> = Promise.resolve();
  private next?: Promise<void>;

  constructor(private readonly database: Database) {}

  add(login: StoredLogin): void {
    this.logins.set(login.tokenHash, login);
    this.unwritten.set(login.tokenHash, 'insert');
  }

  renew(login: StoredLogin, expiresAt: Date): void {
    login.expiresAt = expiresAt;
    if (!this.unwritten.has(login.tokenHash)) this.unwritten.set(login.tokenHash, 'update');
  }

  remove(tokenHash: string): void {
    this.logins.delete(tokenHash);
    this.unwritten.set(tokenHash, 'delete');
  }

  /** Ends after an exchange that began after the call. Callers who come together share one. */
  exchange(): Promise<void> {
    this.next ??= this.running.then(() => {
      this.next = undefined;
      const exchanged = this.write().then(() => this.read());
      this.running = exchanged.catch(() => undefined);
      return exchanged;
    });
    return this.next;
  }

  /** Never fails, and never takes long. */
  async tryExchange(): Promise<void> {
    await Promise.race([
      this.exchange().catch(() => undefined),
      sleep(PATIENCE_MS, undefined, { ref: false }),
    ]);
  }

  private async write(): Promise<void> {
    const { manager } = this.database;
    for (const [tokenHash, change] of [...this.unwritten]) {
      const login = this.logins.get(tokenHash);
      if (!login) await manager.delete(StoredLogin, { tokenHash });
      // An update never brings back a login that was revoked elsewhere.
      else if (change === 'update')
        await manager.update(StoredLogin, { tokenHash }, { expiresAt: login.expiresAt });
      else if (await this.isUnchanged(login.username))
        await manager.upsert(StoredLogin, login, ['tokenHash']);
      if (this.unwritten.get(tokenHash) === change) this.unwritten.delete(tokenHash);
    }
  }

  /** A login that was made from the copy falls if its password has been changed meanwhile. */
  private isUnchanged(username: string): Promise<boolean> {
    const passwordHash = this.users.get(username)?.passwordHash ?? '';
    return this.database.manager.existsBy(User, { username, passwordHash, disabled: false });
  }

  private async read(): Promise<void> {
    const { manager } = this.database;
    const [users, stored] = [await manager.find(User), await manager.find(StoredLogin)];
    const logins = new Map(stored.map((login) => [login.tokenHash, login]));
    for (const [tokenHash, change] of this.unwritten) {
      const ours = this.logins.get(tokenHash);
      if (!ours) logins.delete(tokenHash);
      else if (change === 'insert' || logins.has(tokenHash)) logins.set(tokenHash, ours);
    }
    this.users = new Map(users.map((user) => [user.username, user]));
    this.logins = logins;
    const expired = [...logins.values()].filter(({ expiresAt }) => expiresAt.getTime() <= Date.now());
    if (expired.length > 0)
      await manager.delete(StoredLogin, { tokenHash: In(expired.map((each) => each.tokenHash)) });
  }
}

import { setTimeout as sleep } from 'node:timers/promises';
import { type Database, CoalescingJob, StoredLogin, User } from '@gwanje/store';
import { In } from 'typeorm';

const SYNC_TIMEOUT_MS = 1000;

/**
 * A copy of the users and logins, so that people can work and log in while the database is down. Each sync writes local
 * changes, and reads those made by the command line or by other nodes.
 */
export class LoginCache {
  users: ReadonlyMap<string, User> = new Map();
  logins = new Map<string, StoredLogin>();
  private readonly pendingWrites = new Map<string, 'insert' | 'update' | 'delete'>();
  private readonly syncing = new CoalescingJob(() => this.write().then(() => this.read()));

  constructor(private readonly database: Database) {}

  add(login: StoredLogin): void {
    this.logins.set(login.tokenHash, login);
    this.pendingWrites.set(login.tokenHash, 'insert');
  }

  renew(login: StoredLogin, expiresAt: Date): void {
    login.expiresAt = expiresAt;
    if (!this.pendingWrites.has(login.tokenHash)) this.pendingWrites.set(login.tokenHash, 'update');
  }

  remove(tokenHash: string): void {
    this.logins.delete(tokenHash);
    this.pendingWrites.set(tokenHash, 'delete');
  }

  /** Resolves after a sync that began after the call. Concurrent callers share one. */
  sync(): Promise<void> {
    return this.syncing.run();
  }

  /** Like `sync`, but it never rejects and waits only briefly, as the database may be down. */
  async trySync(): Promise<void> {
    const synced = this.sync().catch(() => undefined);
    await Promise.race([synced, sleep(SYNC_TIMEOUT_MS, undefined, { ref: false })]);
  }

  private async write(): Promise<void> {
    const { manager } = this.database;
    for (const [tokenHash, change] of [...this.pendingWrites]) {
      const login = this.logins.get(tokenHash);
      if (!login) await manager.delete(StoredLogin, { tokenHash });
      // An update, unlike an upsert, cannot restore a login that another node has revoked.
      else if (change === 'update')
        await manager.update(StoredLogin, { tokenHash }, { expiresAt: login.expiresAt });
      else if (await this.isPasswordUnchanged(login.username))
        await manager.upsert(StoredLogin, login, ['tokenHash']);
      if (this.pendingWrites.get(tokenHash) === change) this.pendingWrites.delete(tokenHash);
    }
  }

  /** A login that was checked against the cache is dropped if its user's password has changed since. */
  private isPasswordUnchanged(username: string): Promise<boolean> {
    const passwordHash = this.users.get(username)?.passwordHash ?? '';
    return this.database.manager.existsBy(User, { username, passwordHash, disabled: false });
  }

  private async read(): Promise<void> {
    const { manager } = this.database;
    const users = await manager.find(User);
    const stored = await manager.find(StoredLogin);
    const logins = new Map(stored.map((login) => [login.tokenHash, login]));
    for (const [tokenHash, change] of this.pendingWrites) {
      const local = this.logins.get(tokenHash);
      if (!local) logins.delete(tokenHash);
      else if (change === 'insert' || logins.has(tokenHash)) logins.set(tokenHash, local);
    }
    this.users = new Map(users.map((user) => [user.username, user]));
    this.logins = logins;
    const expired = [...logins.values()].filter(({ expiresAt }) => expiresAt.getTime() <= Date.now());
    if (expired.length > 0)
      await manager.delete(StoredLogin, { tokenHash: In(expired.map((each) => each.tokenHash)) });
  }
}

import { type NewUser, type Refusal, refuse, type UserChange } from '@gwanje/contract';
import { type EntityManager, IsNull, Not } from 'typeorm';
import type { Database } from '../database';
import { StoredLogin, User } from '../entities';
import { hashPassword } from './passwords';

/** The users, for the API and the command line alike. A running server sees a change within a second. */
export class Accounts {
  constructor(private readonly database: Database) {}

  list(): Promise<User[]> {
    return this.database.manager.find(User, { order: { username: 'ASC' } });
  }

  async create({ username, role, password }: NewUser): Promise<User | Refusal> {
    const user = { username, role, passwordHash: await hashPassword(password), disabled: false };
    return this.withLock(async (manager, users) => {
      // Two names that differ only in case would pass for one person in history.
      const namesake = users.find((each) => each.username.toLowerCase() === username.toLowerCase());
      if (!namesake) return manager.save(User, { ...user, createdAt: new Date() });
      return refuse('user-exists', { user: namesake.username });
    });
  }

  /** A new password ends the user's logins, except `keptLogin`, and leaves their tokens. Disabling ends both. */
  async change(username: string, change: UserChange, keptLogin = ''): Promise<User | Refusal> {
    const newHash = change.password === undefined ? undefined : await hashPassword(change.password);
    return this.withLock(async (manager, users) => {
      const before = users.find((each) => each.username === username);
      if (!before) return refuse('no-such-user', { user: username });
      const { role = before.role, disabled = before.disabled } = change;
      const after = { ...before, role, disabled, passwordHash: newHash ?? before.passwordHash };
      if (isLastAdmin(before, users) && !isAdmin(after)) return refuse('last-admin');
      if (disabled) await manager.delete(StoredLogin, { username });
      else if (newHash)
        await manager.delete(StoredLogin, { username, name: IsNull(), tokenHash: Not(keptLogin) });
      return manager.save(User, after);
    });
  }

  remove(username: string): Promise<User | Refusal> {
    return this.withLock(async (manager, users) => {
      const user = users.find((each) => each.username === username);
      if (!user) return refuse('no-such-user', { user: username });
      if (isLastAdmin(user, users)) return refuse('last-admin');
      await manager.delete(User, { username });
      return user;
    });
  }

  /** Locks the table, so that two administrators cannot remove each other at the same moment. */
  private withLock<Result>(
    work: (manager: EntityManager, users: User[]) => Promise<Result>,
  ): Promise<Result> {
    return this.database.transaction(async (manager) => {
      await manager.query('LOCK TABLE users IN SHARE ROW EXCLUSIVE MODE');
      return work(manager, await manager.find(User));
    });
  }
}

const isAdmin = ({ role, disabled }: User): boolean => role === 'admin' && !disabled;
const isLastAdmin = (user: User, users: User[]): boolean =>
  isAdmin(user) && users.filter(isAdmin).length === 1;

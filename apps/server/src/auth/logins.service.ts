import { createHash, randomBytes } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import type { LoginRequest } from '@gwanje/contract';
import { Database, StoredLogin, User } from '@gwanje/store';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { LessThan } from 'typeorm';
import { Bus } from '../bus/bus';
import { fromDatabase, problem } from '../http/problem';
import { tokenOf } from './credentials';
import { passwordFits } from './passwords';

/** A login ends after this long unused. An open console counts as use, so that it never ends in mid-shift. */
const IDLE_MS = 12 * 3_600_000;
const RENEW_AFTER_MS = 600_000;
const MOST_WAITING = 50;

export interface Caller {
  tokenHash: string;
  username: string;
  role: string;
  expiresAt: number;
}

const hashOf = (token: string): string => createHash('sha256').update(token).digest('hex');

/** Logins are checked in memory, so that those who are logged in keep working while the database is down. */
@Injectable()
export class Logins implements OnModuleInit {
  private readonly callers = new Map<string, Caller>();
  private waiting = 0;

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  async onModuleInit(): Promise<void> {
    await this.forgetExpired();
    const roles = new Map(
      (await this.database.manager.find(User)).map(({ username, role }) => [username, role]),
    );
    for (const { tokenHash, username, expiresAt } of await this.database.manager.find(StoredLogin)) {
      this.callers.set(tokenHash, {
        tokenHash,
        username,
        role: roles.get(username) ?? '',
        expiresAt: expiresAt.getTime(),
      });
    }
  }

  async logIn(
    { username, password }: LoginRequest,
    address: string,
  ): Promise<{ token: string; caller: Caller }> {
    const user = await this.verify(username, password);
    this.bus.publish('notes', { type: 'login', user: username, outcome: user ? 'in' : 'refused', address });
    if (!user)
      throw problem(
        401,
        'wrong-login',
        'The user name or password is wrong',
        '사용자 이름 또는 비밀번호가 틀렸습니다',
      );

    const token = randomBytes(32).toString('base64url');
    const caller = { tokenHash: hashOf(token), username, role: user.role, expiresAt: Date.now() + IDLE_MS };
    const stored = {
      tokenHash: caller.tokenHash,
      username,
      createdAt: new Date(),
      expiresAt: new Date(caller.expiresAt),
    };
    await fromDatabase(this.forgetExpired().then(() => this.database.manager.insert(StoredLogin, stored)));
    this.callers.set(caller.tokenHash, caller);
    return { token, caller };
  }

  async logOut({ tokenHash, username }: Caller, address: string): Promise<void> {
    this.callers.delete(tokenHash);
    this.bus.publish('notes', { type: 'login', user: username, outcome: 'out', address });
    await fromDatabase(this.database.manager.delete(StoredLogin, { tokenHash }));
  }

  callerOf(headers: IncomingHttpHeaders): Caller | undefined {
    const token = tokenOf(headers);
    const caller = token === undefined ? undefined : this.callers.get(hashOf(token));
    return caller && this.use(caller) ? caller : undefined;
  }

  /** Whether a login still holds. Asking counts as using it. */
  use(caller: Caller): boolean {
    const { tokenHash, expiresAt } = caller;
    if (!this.callers.has(tokenHash) || expiresAt <= Date.now()) return false;
    if (expiresAt < Date.now() + IDLE_MS - RENEW_AFTER_MS) {
      caller.expiresAt = Date.now() + IDLE_MS;
      // If this fails, the login merely ends sooner after a restart.
      this.database.manager
        .update(StoredLogin, { tokenHash }, { expiresAt: new Date(caller.expiresAt) })
        .catch(() => undefined);
    }
    return true;
  }

  private async verify(username: string, password: string): Promise<User | undefined> {
    if (this.waiting >= MOST_WAITING) {
      throw problem(
        429,
        'too-many-logins',
        'Too many logins are waiting; try again shortly',
        '로그인 요청이 많습니다. 잠시 후 다시 시도하십시오',
      );
    }
    this.waiting++;
    try {
      const user = await fromDatabase(this.database.manager.findOneBy(User, { username }));
      return (await passwordFits(password, user?.passwordHash)) && user ? user : undefined;
    } finally {
      this.waiting--;
    }
  }

  private async forgetExpired(): Promise<void> {
    for (const { tokenHash, expiresAt } of this.callers.values())
      if (expiresAt <= Date.now()) this.callers.delete(tokenHash);
    await this.database.manager.delete(StoredLogin, { expiresAt: LessThan(new Date()) });
  }
}

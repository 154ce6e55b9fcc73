import { createHash, randomBytes } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { type Actor, type Right, rightsOf, type Role } from '@gwanje/contract';
import { Database, type StoredLogin } from '@gwanje/store';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { tokenOf } from './credentials';
import { Register } from './register';

/** A login ends after this long unused. An open console counts as use, so that it never ends in mid-shift. */
const IDLE_MS = 12 * 3_600_000;
const RENEW_AFTER_MS = 600_000;
const EXCHANGE_EVERY_MS = 1000;
/** A script that logs in for every request must not fill the table. The one used least recently goes. */
const MOST_LOGINS_PER_USER = 200;

export interface Caller {
  tokenHash: string;
  username: string;
  role: Role;
  rights: Right[];
  expiresAt: number;
  /** It is a program's token. */
  isToken: boolean;
}

export interface TokenTerms {
  name: string;
  rights: Right[];
  expiresAt: Date;
}

export const actorOf = ({ username, rights }: Caller): Actor => ({ user: username, rights });

const hashOf = (token: string): string => createHash('sha256').update(token).digest('hex');

/** Who is behind a token. Only a token's hash is kept. */
@Injectable()
export class Logins implements OnModuleInit, OnModuleDestroy {
  readonly register: Register;
  private timer?: NodeJS.Timeout;

  constructor(database: Database) {
    this.register = new Register(database);
  }

  async onModuleInit(): Promise<void> {
    await this.register.exchange();
    this.timer = setInterval(() => void this.register.tryExchange(), EXCHANGE_EVERY_MS).unref();
  }

  onModuleDestroy(): void {
    clearInterval(this.timer);
  }

  /** With terms, a program's token. */
  async open(
    username: string,
    address: string,
    terms?: TokenTerms,
  ): Promise<{ token: string; login: StoredLogin }> {
    const token = randomBytes(32).toString('base64url');
    const login = {
      ...{ tokenHash: hashOf(token), username, address, createdAt: new Date() },
      ...(terms ?? { name: null, rights: null, expiresAt: new Date(Date.now() + IDLE_MS) }),
    };
    const others = [...this.register.logins.values()]
      .filter((each) => each.username === username && each.name === null)
      .sort((a, b) => b.expiresAt.getTime() - a.expiresAt.getTime());
    for (const { tokenHash } of others.slice(MOST_LOGINS_PER_USER - 1)) this.register.remove(tokenHash);
    this.register.add(login);
    await this.register.tryExchange();
    return { token, login };
  }

  async close(tokenHash: string): Promise<void> {
    this.register.remove(tokenHash);
    await this.register.tryExchange();
  }

  /** Also finds a login that another node has only just made. */
  async find(headers: IncomingHttpHeaders): Promise<Caller | undefined> {
    const token = tokenOf(headers);
    if (token !== undefined && !this.register.logins.has(hashOf(token))) await this.register.tryExchange();
    return this.callerOf(headers);
  }

  callerOf(headers: IncomingHttpHeaders): Caller | undefined {
    const token = tokenOf(headers);
    return token === undefined ? undefined : this.use(hashOf(token));
  }

  /** The caller as things stand now, if the login still holds. Asking counts as using it. */
  use(tokenHash: string): Caller | undefined {
    const login = this.register.logins.get(tokenHash);
    const user = login && this.register.users.get(login.username);
    if (!login || !user || user.disabled || login.expiresAt.getTime() <= Date.now()) return undefined;
    const isToken = login.name !== null;
    if (!isToken && login.expiresAt.getTime() < Date.now() + IDLE_MS - RENEW_AFTER_MS)
      this.register.renew(login, new Date(Date.now() + IDLE_MS));
    const { username, role } = user;
    const rights = rightsOf(role).filter((right) => login.rights?.includes(right) ?? true);
    return { tokenHash, username, role, rights, expiresAt: login.expiresAt.getTime(), isToken };
  }
}

import { createHash, randomBytes } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { type Right, rightsOf, type Role } from '@gwanje/contract';
import { Database, type StoredLogin } from '@gwanje/store';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import type { Caller } from './access';
import { readToken } from './credentials';
import { LoginCache } from './login-cache';

/** An open console counts as use, so a login never expires in the middle of a shift. */
const IDLE_TIMEOUT_MS = 12 * 3_600_000;
const RENEW_AFTER_MS = 600_000;
const SYNC_INTERVAL_MS = 1000;
/** Keeps a script that logs in for every request from filling the table. The least recently used login is removed. */
const MAX_LOGINS_PER_USER = 200;

interface ApiTokenOptions {
  name: string;
  rights: Right[];
  expiresAt: Date;
}

/** A token has only those of its own rights that its user's role still has. */
export const effectiveRights = (role: Role, login: StoredLogin): Right[] =>
  rightsOf(role).filter((right) => login.rights?.includes(right) ?? true);

const hashToken = (token: string): string => createHash('sha256').update(token).digest('hex');

/** Creates and revokes logins, and finds the caller behind a token. Only a token's hash is stored. */
@Injectable()
export class LoginsService implements OnModuleInit, OnModuleDestroy {
  readonly cache: LoginCache;
  private timer?: NodeJS.Timeout;

  constructor(database: Database) {
    this.cache = new LoginCache(database);
  }

  async onModuleInit(): Promise<void> {
    await this.cache.sync();
    this.timer = setInterval(() => void this.cache.trySync(), SYNC_INTERVAL_MS).unref();
  }

  onModuleDestroy(): void {
    clearInterval(this.timer);
  }

  /** Creates a person's login or, with `apiToken`, a program's token. */
  async create(
    username: string,
    address: string,
    apiToken?: ApiTokenOptions,
  ): Promise<{ token: string; login: StoredLogin }> {
    const token = randomBytes(32).toString('base64url');
    const login = {
      tokenHash: hashToken(token),
      username,
      address,
      createdAt: new Date(),
      ...(apiToken ?? { name: null, rights: null, expiresAt: new Date(Date.now() + IDLE_TIMEOUT_MS) }),
    };
    const others = [...this.cache.logins.values()]
      .filter((each) => each.username === username && each.name === null)
      .sort((a, b) => b.expiresAt.getTime() - a.expiresAt.getTime());
    for (const { tokenHash } of others.slice(MAX_LOGINS_PER_USER - 1)) this.cache.remove(tokenHash);
    this.cache.add(login);
    await this.cache.trySync();
    return { token, login };
  }

  async revoke(tokenHash: string): Promise<void> {
    this.cache.remove(tokenHash);
    await this.cache.trySync();
  }

  /** Checks the database for an unknown token, as another node may have just created it. */
  async findCaller(headers: IncomingHttpHeaders): Promise<Caller | undefined> {
    const token = readToken(headers);
    if (token !== undefined && !this.cache.logins.has(hashToken(token))) await this.cache.trySync();
    return this.findCachedCaller(headers);
  }

  findCachedCaller(headers: IncomingHttpHeaders): Caller | undefined {
    const token = readToken(headers);
    return token === undefined ? undefined : this.touch(hashToken(token));
  }

  /** Returns the caller with their current rights if the login is still valid, and postpones its idle timeout. */
  touch(tokenHash: string): Caller | undefined {
    const login = this.cache.logins.get(tokenHash);
    const user = login && this.cache.users.get(login.username);
    if (!login || !user || user.disabled || login.expiresAt.getTime() <= Date.now()) return undefined;
    const isToken = login.name !== null;
    if (!isToken && login.expiresAt.getTime() < Date.now() + IDLE_TIMEOUT_MS - RENEW_AFTER_MS)
      this.cache.renew(login, new Date(Date.now() + IDLE_TIMEOUT_MS));
    const { username, role } = user;
    const rights = effectiveRights(role, login);
    return { tokenHash, username, role, rights, expiresAt: login.expiresAt.getTime(), isToken };
  }
}

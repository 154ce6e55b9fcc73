import {
  loginListSchema,
  type LoginSummary,
  type NewToken,
  newTokenSchema,
  rightsOf,
  type TokenResponse,
  tokenResponseSchema,
} from '@gwanje/contract';
import type { StoredLogin } from '@gwanje/store';
import { Body, Controller, Delete, Get, Ip, Param, Post } from '@nestjs/common';
import { Bus } from '../../common/bus/bus';
import { type Caller, CurrentCaller, RequireRight } from '../auth/access';
import { effectiveRights, LoginsService } from '../auth/logins.service';
import { Endpoint } from '../http/endpoint';
import { refusalError } from '../http/errors';
import { TerritoryService } from '../territory/territory.service';

const DAY_MS = 86_400_000;

const idOf = ({ tokenHash }: StoredLogin): string => tokenHash.slice(0, 16);

@Controller()
export class TokensController {
  constructor(
    private readonly logins: LoginsService,
    private readonly territories: TerritoryService,
    private readonly bus: Bus,
  ) {}

  @Get('logins')
  @RequireRight('users')
  @Endpoint("People's logins and programs' tokens, newest first", loginListSchema)
  list(): { items: LoginSummary[] } {
    const logins = [...this.logins.cache.logins.values()];
    logins.sort((a, b) => b.createdAt.getTime() - a.createdAt.getTime());
    return { items: logins.map((login) => this.summaryOf(login)) };
  }

  @Delete('logins/:id')
  @RequireRight('users')
  @Endpoint('Revokes a login or token, and closes its sockets', undefined, 204)
  async revoke(@CurrentCaller() { username: user }: Caller, @Param('id') id: string): Promise<void> {
    const login = [...this.logins.cache.logins.values()].find((each) => idOf(each) === id);
    if (!login) throw refusalError('no-such-login', { id });
    await this.logins.revoke(login.tokenHash);
    const token = login.name ?? undefined;
    this.bus.publish('notes', { type: 'account', event: 'revoked', account: login.username, token, user });
  }

  @Post('tokens')
  @RequireRight('users')
  @Endpoint('Makes a token for a program, with only the rights that it needs', tokenResponseSchema, 201)
  async create(
    @CurrentCaller() { username: user }: Caller,
    @Body({ schema: newTokenSchema }) { name, username = user, rights, days }: NewToken,
    @Ip() address: string,
  ): Promise<TokenResponse> {
    await this.logins.cache.trySync();
    const owner = this.logins.cache.users.get(username);
    if (!owner || owner.disabled) throw refusalError('no-such-user.inactive', { user: username });
    const beyond = rights.filter((right) => !rightsOf(owner.role).includes(right)).join(', ');
    const { role } = owner;
    if (beyond)
      throw refusalError('invalid-request.rightsBeyondRole', { user: username, role, rights: beyond });
    const expiresAt = new Date(Date.now() + days * DAY_MS);
    const { token, login } = await this.logins.create(username, address, { name, rights, expiresAt });
    this.bus.publish('notes', { type: 'account', event: 'token', account: username, token: name, user });
    return { ...this.summaryOf(login), token };
  }

  private summaryOf(login: StoredLogin): LoginSummary {
    const { username, name, address, createdAt, expiresAt } = login;
    const role = this.logins.cache.users.get(username)?.role;
    const rights = role ? effectiveRights(role, login) : [];
    return {
      id: idOf(login),
      username,
      name,
      rights,
      address,
      createdAt: this.territories.formatTime(createdAt.getTime()),
      expiresAt: this.territories.formatTime(expiresAt.getTime()),
    };
  }
}

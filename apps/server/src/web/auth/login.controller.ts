import {
  type Login,
  type LoginResponse,
  loginResponseSchema,
  type LoginRequest,
  loginRequestSchema,
  loginSchema,
  type PasswordChange,
  passwordChangeSchema,
} from '@gwanje/contract';
import { Accounts, Database } from '@gwanje/store';
import { Body, Controller, Get, Ip, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Bus } from '../../common/bus/bus';
import { Endpoint } from '../http/endpoint';
import { queryDatabase, RefusalError, refusalError, throwIfRefused } from '../http/errors';
import { TerritoryService } from '../territory/territory.service';
import { type Caller, CurrentCaller, Public, RequireRight } from './access';
import { AuthService, createDeviceProof } from './auth.service';
import { deviceCookie, loginCookie, readDeviceProof } from './credentials';
import { LoginsService } from './logins.service';

const isSecure = ({ request }: FastifyReply): boolean =>
  request.protocol === 'https' || request.headers.origin?.startsWith('https:') === true;

@Controller()
export class LoginController {
  constructor(
    private readonly logins: LoginsService,
    private readonly auth: AuthService,
    private readonly territories: TerritoryService,
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  @Post('login')
  @Public()
  @Endpoint(
    'Logs in: gives a bearer token, and sets it as an HttpOnly cookie for browsers',
    loginResponseSchema,
  )
  async logIn(
    @Body({ schema: loginRequestSchema }) request: LoginRequest,
    @Ip() address: string,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<LoginResponse> {
    const user = await this.auth.authenticate(request, address, readDeviceProof(reply.request.headers));
    const { token, login } = await this.logins.create(user.username, address);
    const caller = this.logins.touch(login.tokenHash);
    if (!caller) throw refusalError('login-required');
    this.bus.publish('notes', { type: 'login', user: user.username, outcome: 'in', address });
    const secure = isSecure(reply);
    const proof = createDeviceProof(user);
    void reply.header('set-cookie', [loginCookie(token, secure), deviceCookie(proof, secure)]);
    return { token, ...this.whoAmI(caller) };
  }

  @Get('login')
  @RequireRight()
  @Endpoint('Who the caller is, and what they may do', loginSchema)
  whoAmI(@CurrentCaller() { username, role, rights, expiresAt }: Caller): Login {
    return { username, role, rights, expiresAt: this.territories.formatTime(expiresAt) };
  }

  @Post('login/password')
  @RequireRight()
  @Endpoint("Changes the caller's own password, and ends their other logins", undefined, 204)
  async changePassword(
    @CurrentCaller() { username, tokenHash }: Caller,
    @Body({ schema: passwordChangeSchema }) { current, password }: PasswordChange,
    @Ip() address: string,
  ): Promise<void> {
    await this.auth.authenticate({ username, password: current }, address).catch((error: unknown) => {
      // A 401 would tell the console that its login has ended.
      throw error instanceof RefusalError && error.status === 401
        ? new RefusalError(error.explanation, { status: 403 })
        : error;
    });
    throwIfRefused(
      await queryDatabase(new Accounts(this.database).change(username, { password }, tokenHash)),
    );
    await this.logins.cache.trySync();
    this.bus.publish('notes', { type: 'account', event: 'password', account: username, user: username });
  }

  @Post('logout')
  @RequireRight()
  @Endpoint('Ends the login, and closes its sockets', undefined, 204)
  async logOut(
    @CurrentCaller() { tokenHash, username }: Caller,
    @Ip() address: string,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<void> {
    void reply.header('set-cookie', loginCookie(undefined, isSecure(reply)));
    this.bus.publish('notes', { type: 'login', user: username, outcome: 'out', address });
    await this.logins.revoke(tokenHash);
  }
}

import {
  type FactOf,
  type NewUser,
  newUserSchema,
  type Refusal,
  type UserChange,
  userChangeSchema,
  userListSchema,
  userSchema,
  type UserSummary,
} from '@gwanje/contract';
import { Accounts, Database, type User } from '@gwanje/store';
import { Body, Controller, Delete, Get, Param, Patch, Post } from '@nestjs/common';
import { Bus } from '../../common/bus/bus';
import { type Caller, CurrentCaller, RequireRight } from '../auth/access';
import { LoginsService } from '../auth/logins.service';
import { Endpoint } from '../http/endpoint';
import { queryDatabase, throwIfRefused } from '../http/errors';
import { TerritoryService } from '../territory/territory.service';

type AccountEvent = FactOf<'account'>['event'];

const eventsOf = ({ role, password, disabled }: UserChange): AccountEvent[] => [
  ...(role === undefined ? [] : (['role'] as const)),
  ...(password === undefined ? [] : (['password'] as const)),
  ...(disabled === undefined ? [] : ([disabled ? 'disabled' : 'enabled'] as const)),
];

@Controller('users')
export class UsersController {
  private readonly accounts: Accounts;

  constructor(
    database: Database,
    private readonly logins: LoginsService,
    private readonly territories: TerritoryService,
    private readonly bus: Bus,
  ) {
    this.accounts = new Accounts(database);
  }

  @Get()
  @RequireRight('users')
  @Endpoint('Every user', userListSchema)
  async list(): Promise<{ items: UserSummary[] }> {
    return { items: (await queryDatabase(this.accounts.list())).map((user) => this.summaryOf(user)) };
  }

  @Post()
  @RequireRight('users')
  @Endpoint('Creates a user', userSchema, 201)
  create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newUserSchema }) user: NewUser,
  ): Promise<UserSummary> {
    return this.record(this.accounts.create(user), ['created'], caller);
  }

  @Patch(':username')
  @RequireRight('users')
  @Endpoint("Changes a user's role or password, or disables them", userSchema)
  change(
    @CurrentCaller() caller: Caller,
    @Param('username') username: string,
    @Body({ schema: userChangeSchema }) change: UserChange,
  ): Promise<UserSummary> {
    const changed = this.accounts.change(username.normalize('NFC'), change, caller.tokenHash);
    return this.record(changed, eventsOf(change), caller);
  }

  @Delete(':username')
  @RequireRight('users')
  @Endpoint('Deletes a user, with their logins and tokens. History keeps the name', undefined, 204)
  async remove(@CurrentCaller() caller: Caller, @Param('username') username: string): Promise<void> {
    await this.record(this.accounts.remove(username.normalize('NFC')), ['deleted'], caller);
  }

  private async record(
    work: Promise<User | Refusal>,
    events: AccountEvent[],
    caller: Caller,
  ): Promise<UserSummary> {
    const user = throwIfRefused(await queryDatabase(work));
    const account = user.username;
    await this.logins.cache.trySync();
    for (const event of events) {
      const role = event === 'created' || event === 'role' ? user.role : undefined;
      this.bus.publish('notes', { type: 'account', event, account, role, user: caller.username });
    }
    return this.summaryOf(user);
  }

  private summaryOf({ username, role, disabled, createdAt }: User): UserSummary {
    return { username, role, disabled, createdAt: this.territories.formatTime(createdAt.getTime()) };
  }
}

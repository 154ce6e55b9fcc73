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
import { Needs } from '../auth/access';
import { CallerOf } from '../auth/login.guard';
import { type Caller, Logins } from '../auth/logins.service';
import { Bus } from '../../common/bus/bus';
import { Answers } from '../http/answers';
import { fromDatabase, unlessRefused } from '../http/problem';
import { Territories } from '../territory/territories.service';

type Event = FactOf<'account'>['event'];

const eventsOf = ({ role, password, disabled }: UserChange): Event[] => [
  ...(role === undefined ? [] : (['role'] as const)),
  ...(password === undefined ? [] : (['password'] as const)),
  ...(disabled === undefined ? [] : ([disabled ? 'disabled' : 'enabled'] as const)),
];

@Controller('users')
export class UsersController {
  private readonly accounts: Accounts;

  constructor(
    database: Database,
    private readonly logins: Logins,
    private readonly territories: Territories,
    private readonly bus: Bus,
  ) {
    this.accounts = new Accounts(database);
  }

  @Get()
  @Needs('users')
  @Answers('Every user', userListSchema)
  async list(): Promise<{ items: UserSummary[] }> {
    return { items: (await fromDatabase(this.accounts.list())).map((user) => this.summaryOf(user)) };
  }

  @Post()
  @Needs('users')
  @Answers('Creates a user', userSchema, 201)
  create(@CallerOf() caller: Caller, @Body({ schema: newUserSchema }) user: NewUser): Promise<UserSummary> {
    return this.record(this.accounts.create(user), ['created'], caller);
  }

  @Patch(':username')
  @Needs('users')
  @Answers("Changes a user's role or password, or disables them", userSchema)
  change(
    @CallerOf() caller: Caller,
    @Param('username') username: string,
    @Body({ schema: userChangeSchema }) change: UserChange,
  ): Promise<UserSummary> {
    const changed = this.accounts.change(username.normalize('NFC'), change, caller.tokenHash);
    return this.record(changed, eventsOf(change), caller);
  }

  @Delete(':username')
  @Needs('users')
  @Answers('Deletes a user, with their logins and tokens. History keeps the name', undefined, 204)
  async remove(@CallerOf() caller: Caller, @Param('username') username: string): Promise<void> {
    await this.record(this.accounts.remove(username.normalize('NFC')), ['deleted'], caller);
  }

  private async record(work: Promise<User | Refusal>, events: Event[], caller: Caller): Promise<UserSummary> {
    const user = unlessRefused(await fromDatabase(work));
    await this.logins.register.tryExchange();
    for (const event of events) {
      const role = event === 'created' || event === 'role' ? user.role : undefined;
      this.bus.publish('notes', {
        type: 'account',
        event,
        account: user.username,
        role,
        user: caller.username,
      });
    }
    return this.summaryOf(user);
  }

  private summaryOf({ username, role, disabled, createdAt }: User): UserSummary {
    return { username, role, disabled, createdAt: this.territories.timeOf(createdAt.getTime()) };
  }
}

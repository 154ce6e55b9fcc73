import { text } from 'node:stream/consumers';
import {
  explainRefusal,
  isRefusal,
  passwordSchema,
  type Refusal,
  type Role,
  ROLES,
  type UserChange,
  usernameSchema,
} from '@gwanje/contract';
import type { Accounts, User } from '@gwanje/store';
import { UserError } from '@gwanje/texts';
import { Argument, Command, Option } from 'commander';
import type { ZodString } from 'zod';
import { databaseOption, dataOption } from '../serving/options';
import { randomPassword } from '../serving/random-password';
import { type DatabaseFlags, withStore } from '../serving/store';

type PasswordFlags = DatabaseFlags & { passwordStdin?: boolean };

const NAME_ARGUMENT = new Argument('<name>').argParser((name) => name.normalize('NFC'));

export function userVerb(): Command {
  const user = new Command('user').description(
    'manage users, or recover a lost password; the centre may be running',
  );
  const verb = (name: string, description: string): Command =>
    user.command(name).description(description).addOption(dataOption()).addOption(databaseOption());
  const stdin = (): Option =>
    new Option('--password-stdin', 'read the password; by default a random one is printed');

  verb('list', 'list the users').action(list);
  verb('add', 'create a user')
    .addArgument(NAME_ARGUMENT)
    .addOption(new Option('--role <role>').choices(ROLES).default('operator'))
    .addOption(stdin())
    .action(add);
  verb('password', "set a new password, and end the user's logins")
    .addArgument(NAME_ARGUMENT)
    .addOption(stdin())
    .action((name: string, flags: PasswordFlags) =>
      withPassword(flags, (password) => change(name, { password }, flags)),
    );
  verb('role', "change a user's role")
    .addArgument(NAME_ARGUMENT)
    .addArgument(new Argument('<role>').choices(ROLES))
    .action((name: string, role: Role, flags: DatabaseFlags) => change(name, { role }, flags));
  verb('disable', 'shut a user out, and end their logins and tokens')
    .addArgument(NAME_ARGUMENT)
    .action((name: string, flags: DatabaseFlags) => change(name, { disabled: true }, flags));
  verb('enable', 'let a disabled user in again')
    .addArgument(NAME_ARGUMENT)
    .action((name: string, flags: DatabaseFlags) => change(name, { disabled: false }, flags));
  verb('remove', 'delete a user; history keeps the name')
    .addArgument(NAME_ARGUMENT)
    .action(async (name: string, flags: DatabaseFlags) => {
      throwIfRefused(await withAccounts(flags, (accounts) => accounts.remove(name)));
      console.log(`Removed ${name}.`);
    });
  return user;
}

const formatUser = ({ username, role, disabled }: User): string =>
  `${username}\t${role}${disabled ? '\tdisabled' : ''}`;

async function list(flags: DatabaseFlags): Promise<void> {
  for (const user of await withAccounts(flags, (accounts) => accounts.list())) console.log(formatUser(user));
}

function add(name: string, { role, ...flags }: PasswordFlags & { role: Role }): Promise<void> {
  const username = validate('the name', usernameSchema, name);
  return withPassword(flags, async (password) => {
    const user = await withAccounts(flags, (accounts) => accounts.create({ username, role, password }));
    console.log(formatUser(throwIfRefused(user)));
  });
}

async function change(name: string, changes: UserChange, flags: DatabaseFlags): Promise<void> {
  console.log(
    formatUser(throwIfRefused(await withAccounts(flags, (accounts) => accounts.change(name, changes)))),
  );
}

/** A password is never taken as a flag, because other users of the machine could read it in the process list. */
async function withPassword(
  { passwordStdin }: PasswordFlags,
  use: (password: string) => Promise<void>,
): Promise<void> {
  const given = passwordStdin && (await text(process.stdin)).replace(/\r?\n$/, '');
  const password =
    typeof given === 'string' ? validate('the password', passwordSchema, given) : randomPassword();
  await use(password);
  if (!passwordStdin) console.log(`Password: ${password}`);
}

function validate(what: string, schema: ZodString, value: string): string {
  const { data, error } = schema.safeParse(value);
  if (data === undefined) throw new UserError(`${what} ${error?.issues[0]?.message}`);
  return data;
}

function throwIfRefused(user: User | Refusal): User {
  if (isRefusal(user)) throw new UserError(explainRefusal(user).text.en);
  return user;
}

function withAccounts<Result>(
  { data: folder, databaseUrl }: DatabaseFlags,
  work: (accounts: Accounts) => Promise<Result>,
): Promise<Result> {
  return withStore('the users cannot be reached', (store) =>
    store.withDatabaseOf({ folder, databaseUrl }, 'existing', async (url) => {
      const database = await store.openDatabase(url);
      return work(new store.Accounts(database)).finally(() => database.destroy());
    }),
  );
}

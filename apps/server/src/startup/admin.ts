import { isRefusal } from '@gwanje/contract';
import { Accounts, type Database, verifyPassword } from '@gwanje/store';

export interface AdminSetting {
  password: string;
  /** Also replaces the password of an existing admin. */
  force?: boolean;
}

/** Creates the user `admin` if the database has no users. Returns true if its password is now the given one. */
export async function ensureAdmin(database: Database, { password, force }: AdminSetting): Promise<boolean> {
  const accounts = new Accounts(database);
  const users = await accounts.list();
  if (!force && users.length > 0) return false;
  const admin = users.find(({ username }) => username === 'admin');
  if (!admin) return !isRefusal(await accounts.create({ username: 'admin', role: 'admin', password }));
  const unchanged = await verifyPassword(password, admin.passwordHash);
  const newPassword = unchanged ? undefined : password;
  await accounts.change('admin', { role: 'admin', disabled: false, password: newPassword });
  return true;
}

import { type Database, User } from '@gwanje/store';
import { hashPassword, passwordFits } from './passwords';

export interface AdminSetting {
  password: string;
  /** Also replaces the password of an admin who exists. */
  force?: boolean;
}

/** Creates the user `admin` in a database that has no users. True if the password is now the given one. */
export async function provideAdmin(database: Database, { password, force }: AdminSetting): Promise<boolean> {
  const users = database.getRepository(User);
  if (!force && (await users.exists())) return false;
  const admin = await users.findOneBy({ username: 'admin' });
  if (admin && (await passwordFits(password, admin.passwordHash))) return true;
  await users.save({
    username: 'admin',
    role: 'admin',
    createdAt: new Date(),
    ...admin,
    passwordHash: await hashPassword(password),
  });
  return true;
}

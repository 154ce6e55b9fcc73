import { execFileSync } from 'node:child_process';
import { realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';

export interface OsAccount {
  uid: number;
  gid: number;
}

const NOBODY: OsAccount = { uid: 65534, gid: 65534 };

/** The account to run PostgreSQL as when we are root, which it refuses to run as. Undefined for any other user. */
export function accountFor(cluster: string): OsAccount | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const owner = statSync(cluster, { throwIfNoEntry: false });
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  return lookUpAccount('postgres') ?? lookUpAccount('nobody') ?? NOBODY;
}

function lookUpAccount(name: string): OsAccount | undefined {
  const id = (flag: string): number =>
    Number(execFileSync('id', [flag, name], { stdio: ['ignore', 'pipe', 'ignore'] }));
  try {
    return { uid: id('-u'), gid: id('-g') };
  } catch {
    return undefined;
  }
}

/** Whether the account may enter a folder and all its ancestors. This fails under a private home such as root's. */
export function canReach({ uid, gid }: OsAccount, folder: string): boolean {
  for (let path = realpathSync(folder); ; path = dirname(path)) {
    const stats = statSync(path);
    const mayEnter = stats.uid === uid ? 0o100 : stats.gid === gid ? 0o010 : 0o001;
    if ((stats.mode & mayEnter) === 0) return false;
    if (path === dirname(path)) return true;
  }
}

import { UserError } from '@gwanje/texts';
import type * as Store from '@gwanje/store';

export interface SiteFlags {
  data: string;
  databaseUrl?: string;
}

/** Loads the store, which most verbs never need, and turns whatever it meets into one line. */
export async function usingStore<Result>(
  outcome: string,
  work: (store: typeof Store) => Promise<Result>,
): Promise<Result> {
  const store = await import('@gwanje/store');
  try {
    return await work(store);
  } catch (error) {
    throw new UserError(`${outcome}: ${store.messageOf(error)}`);
  }
}

import type * as Store from '@gwanje/store';
import { UserError } from '@gwanje/texts';

export interface DatabaseFlags {
  data: string;
  databaseUrl?: string;
}

/** Imports the store lazily, as most verbs do not need it, and turns any error into a one-line `UserError`. */
export async function withStore<Result>(
  errorPrefix: string,
  work: (store: typeof Store) => Promise<Result>,
): Promise<Result> {
  const store = await import('@gwanje/store');
  try {
    return await work(store);
  } catch (error) {
    throw new UserError(`${errorPrefix}: ${store.messageOf(error)}`);
  }
}

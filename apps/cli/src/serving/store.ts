import type * as Store from '@gwanje/store';
import { Failure } from '../failure';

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
    throw new Failure(`${outcome}: ${store.messageOf(error)}`);
  }
}

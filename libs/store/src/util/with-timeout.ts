import { StoreError } from '../store-error';

/** Rejects if the database does not answer in time. Its driver would wait for ever. */
export function withTimeout<Result>(query: Promise<Result>, timeoutMs = 30_000): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new StoreError(`no answer in ${timeoutMs / 1000} s`)), timeoutMs);
  });
  return Promise.race([query, timeout]).finally(() => clearTimeout(timer));
}

const DATABASE_TIMEOUT_MS = 30_000;

/** Rejects if the database does not answer in time. Its driver would wait for ever. */
export function withTimeout<Result>(query: Promise<Result>): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () => reject(new Error(`no answer in ${DATABASE_TIMEOUT_MS / 1000} s`)),
      DATABASE_TIMEOUT_MS,
    );
  });
  return Promise.race([query, timeout]).finally(() => clearTimeout(timer));
}

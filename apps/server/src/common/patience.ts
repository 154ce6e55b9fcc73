const DATABASE_PATIENCE_MS = 30_000;

/** Gives up on a database that has stopped answering, which its driver never would. */
export function patiently<Result>(query: Promise<Result>): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const tooLong = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () => reject(new Error(`no answer in ${DATABASE_PATIENCE_MS / 1000} s`)),
      DATABASE_PATIENCE_MS,
    );
  });
  return Promise.race([query, tooLong]).finally(() => clearTimeout(timer));
}

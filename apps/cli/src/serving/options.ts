import { InvalidArgumentError, Option } from 'commander';

const DEFAULT_PORT = 4002;

export const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };

/** A flag that a variable can stand in for: `--keep-days` is GWANJE_KEEP_DAYS. */
export function setting(flags: string, description: string): Option {
  const option = new Option(flags, description);
  const variable = `GWANJE_${option.name().toUpperCase().replaceAll('-', '_')}`;
  // Compose and systemd pass an unset variable on as empty, and for a switch any value would mean yes.
  const unset = option.required ? [''] : ['', '0', 'false', 'no'];
  if (unset.includes(process.env[variable]?.toLowerCase() ?? '')) delete process.env[variable];
  return option.env(variable);
}

export const portOption = (): Option =>
  setting('--port <number>', 'the port of the console and the API; 0 takes a free one')
    .argParser(wholeNumber(0, 65535))
    .default(DEFAULT_PORT);

export const dataOption = (): Option =>
  setting('--data <folder>', "the folder for the spool and Gwanje's own PostgreSQL").default('gwanje-data');

export const databaseOption = (): Option =>
  setting('--database-url <url>', 'an external PostgreSQL, as postgres://user:password@host/database');

/** A variable that is set but empty counts as unset, so that nobody gets an empty password. */
export const givenAdminPassword = (): string | undefined => process.env.GWANJE_ADMIN_PASSWORD || undefined;

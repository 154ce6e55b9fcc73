import { InvalidArgumentError, Option } from 'commander';

const DEFAULT_PORT = 4002;

export const wholeNumber =
  (min: number, max: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };

/** A flag that can also be set by an environment variable: `--keep-days` is GWANJE_KEEP_DAYS. */
export function envOption(flags: string, description: string): Option {
  const option = new Option(flags, description);
  const variable = `GWANJE_${option.name().toUpperCase().replaceAll('-', '_')}`;
  // Compose and systemd pass an unset variable as an empty one, and Commander takes any value of a switch as true.
  const unset = option.required ? [''] : ['', '0', 'false', 'no'];
  if (unset.includes(process.env[variable]?.toLowerCase() ?? '')) delete process.env[variable];
  return option.env(variable);
}

export const portOption = (): Option =>
  envOption('--port <number>', 'the port of the console and the API; 0 takes a free one')
    .argParser(wholeNumber(0, 65535))
    .default(DEFAULT_PORT);

export const dataOption = (): Option =>
  envOption('--data <folder>', "the folder for the spool and Gwanje's own PostgreSQL").default('gwanje-data');

export const databaseOption = (): Option =>
  envOption('--database-url <url>', 'an external PostgreSQL, as postgres://user:password@host/database');

/** An empty variable counts as unset, so that the password is never empty. */
export const adminPasswordFromEnv = (): string | undefined => process.env.GWANJE_ADMIN_PASSWORD || undefined;

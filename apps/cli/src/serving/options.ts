import { InvalidArgumentError, Option } from 'commander';

const DEFAULT_PORT = 4002;

export const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };

export const portOption = (): Option =>
  new Option('--port <number>', 'the port of the console and the API; 0 takes a free one')
    .argParser(wholeNumber(0, 65535))
    .default(DEFAULT_PORT);

export const dataOption = (): Option =>
  new Option('--data <folder>', "the folder for the spool and Gwanje's own PostgreSQL").default(
    'gwanje-data',
  );

export const databaseOption = (): Option =>
  new Option('--database-url <url>', 'an external PostgreSQL, as postgres://user:password@host/database').env(
    'GWANJE_DATABASE_URL',
  );

/** A variable that is set but empty counts as unset, so that nobody gets an empty password. */
export const givenAdminPassword = (): string | undefined => process.env.GWANJE_ADMIN_PASSWORD || undefined;

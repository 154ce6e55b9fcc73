import { Command, Option } from 'commander';
import { type ExposureFlags, tlsOf } from '../serving/exposure';
import { databaseOption, dataOption, givenAdminPassword, portOption, wholeNumber } from '../serving/options';
import { randomPassword } from '../serving/random-password';
import { runServer } from '../serving/run-server';
import { loadTerritoryAndSource } from '../territory-file';

const LOG_LEVELS = ['error', 'warn', 'info', 'debug'] as const;

interface Flags extends ExposureFlags {
  port: number;
  data: string;
  databaseUrl?: string;
  keepDays?: number;
  spoolMib?: number;
  lowDiskMib?: number;
  log: (typeof LOG_LEVELS)[number];
}

export const serveVerb = (): Command =>
  new Command('serve')
    .description('run the control centre')
    .argument('<territory>', 'a YAML or JSON file')
    .addOption(portOption())
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--tls-cert <file>', 'serve HTTPS with this certificate chain, in PEM')
    .option('--tls-key <file>', 'its private key, in PEM')
    .option('--allow-plain-http', 'listen beyond loopback without TLS, as behind a proxy that adds it')
    .addOption(dataOption())
    .addOption(databaseOption())
    .option(
      '--keep-days <days>',
      'drop history that is older; without this, all is kept',
      wholeNumber(1, 36_500),
    )
    .option(
      '--spool-mib <size>',
      'room for history while the database is down (default: 1024)',
      wholeNumber(1, 2 ** 24),
    )
    .option(
      '--low-disk-mib <size>',
      'raise an alarm with less free in the data folder (default: 1024)',
      wholeNumber(0, 2 ** 30),
    )
    .addOption(new Option('--log <level>', 'how much to log').choices(LOG_LEVELS).default('info'))
    .addHelpText(
      'after',
      '\nThe first start creates the user admin, with the password in GWANJE_ADMIN_PASSWORD or else a\nrandom one that is printed once.',
    )
    .action(serve);

async function serve(path: string, { data, log, ...settings }: Flags): Promise<void> {
  const tls = await tlsOf(settings);
  const { territory, source } = await loadTerritoryAndSource(path);
  const given = givenAdminPassword();
  const password = given ?? randomPassword();
  const onAdminSet = (): void =>
    console.log(
      given
        ? 'Created the user admin, with the password in GWANJE_ADMIN_PASSWORD.'
        : `Created the user admin. This is shown only once.\n  Password: ${password}`,
    );
  await runServer(
    {
      territory,
      source,
      ...settings,
      tls,
      dataFolder: data,
      admin: { password },
      onAdminSet,
      logLevel: log,
    },
    ({ url, inForce }) => {
      if (inForce.territory !== territory)
        console.log(
          `${path} is unchanged since the last start, so version ${inForce.version}, applied since, stays.`,
        );
      console.log(`Gwanje is running ${inForce.territory.name} at ${url}`);
    },
  );
}

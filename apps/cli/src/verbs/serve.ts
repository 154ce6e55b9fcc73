import { hostname } from 'node:os';
import { NODE_ROLES, type NodeRole } from '@gwanje/contract';
import { UserError } from '@gwanje/texts';
import { Command, InvalidArgumentError, type Option } from 'commander';
import {
  adminPasswordFromEnv,
  databaseOption,
  dataOption,
  envOption,
  portOption,
  wholeNumber,
} from '../serving/options';
import { randomPassword } from '../serving/random-password';
import { runServer } from '../serving/run-server';
import { warnOfInaccessiblePorts } from '../serving/serial-access';
import { loadTls, type TlsFlags } from '../serving/tls';
import { loadTerritoryFile } from '../territory-file';

const LOG_LEVELS = ['error', 'warn', 'info', 'debug'] as const;

interface Flags extends TlsFlags {
  port: number;
  data: string;
  databaseUrl?: string;
  nats?: string;
  node?: string;
  roles: NodeRole[];
  serialPorts?: string[];
  keepDays?: number;
  spoolMib?: number;
  lowDiskMib?: number;
  log: (typeof LOG_LEVELS)[number];
}

const parseList = (text: string): string[] => text.split(/\s*,\s*/).filter(Boolean);

function parseRoles(text: string): NodeRole[] {
  const given = parseList(text);
  const roles = NODE_ROLES.filter((role) => given.includes(role));
  if (roles.length > 0 && roles.length === new Set(given).size) return roles;
  throw new InvalidArgumentError(`It must list some of ${NODE_ROLES.join(',')}.`);
}

const serveOptions = (): Option[] => [
  portOption(),
  envOption('--host <address>', 'the address to listen on').default('127.0.0.1'),
  envOption('--tls-cert <file>', 'serve HTTPS with this certificate chain, in PEM'),
  envOption('--tls-key <file>', 'its private key, in PEM'),
  envOption('--allow-plain-http', 'listen beyond loopback without TLS, as behind a proxy that adds it'),
  dataOption(),
  databaseOption(),
  envOption('--keep-days <days>', 'drop history that is older; without this, all is kept').argParser(
    wholeNumber(1, 36_500),
  ),
  envOption('--spool-mib <size>', 'room for history while the database is down (default: 1024)').argParser(
    wholeNumber(1, 2 ** 24),
  ),
  envOption(
    '--low-disk-mib <size>',
    'raise an alarm with less free in the data folder (default: 1024)',
  ).argParser(wholeNumber(0, 2 ** 30)),
  envOption('--log <level>', 'how much to log').choices(LOG_LEVELS).default('info'),
  envOption('--nats <urls>', 'be a node of a cluster, on these NATS servers: nats://HOST:4222,…'),
  envOption('--node <name>', "this node's name (default: the machine's name and the port)"),
  envOption('--roles <list>', 'in a cluster, what this node does')
    .argParser(parseRoles)
    .default([...NODE_ROLES], 'field,control,web'),
  envOption(
    '--serial-ports <list>',
    'in a cluster, the ports that are wired to this node (default: all that exist)',
  ).argParser(parseList),
];

export function serveVerb(): Command {
  const verb = new Command('serve')
    .description('run the control centre')
    .argument('<territory>', 'a YAML or JSON file')
    .addHelpText(
      'after',
      '\nThe first start creates the user admin, with the password in GWANJE_ADMIN_PASSWORD or else a\nrandom one that is printed once.',
    );
  for (const option of serveOptions()) verb.addOption(option);
  return verb.action(serve);
}

async function serve(path: string, { data, log, node, ...flags }: Flags): Promise<void> {
  if (flags.nats === undefined && flags.roles.length < NODE_ROLES.length)
    throw new UserError('one machine needs all three roles; leave out --roles, or give --nats');
  const tls = await loadTls(flags);
  const { territory, source } = await loadTerritoryFile(path);
  if (flags.roles.includes('field')) warnOfInaccessiblePorts(territory);
  const given = adminPasswordFromEnv();
  const password = given ?? randomPassword();
  const onAdminSet = (): void =>
    console.log(
      given
        ? 'Created the user admin, with the password in GWANJE_ADMIN_PASSWORD.'
        : `Created the user admin. This is shown only once.\n  Password: ${password}`,
    );
  const name = node ?? `${hostname()}:${flags.port || process.pid}`;
  const options = { ...flags, territory, source, name, tls, admin: { password }, onAdminSet };
  await runServer({ ...options, dataFolder: data, logLevel: log }, ({ url, inForce }) => {
    if (inForce.territory !== territory)
      console.log(
        `Territory version ${inForce.version}, from the database, stays in force in place of ${path}.`,
      );
    console.log(`Gwanje is running ${inForce.territory.name} at ${url}`);
  });
}

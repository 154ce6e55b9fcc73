import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { NODE_ROLES } from '@gwanje/contract';
import { UserError } from '@gwanje/texts';
import { Command } from 'commander';
import { fileError } from '../files';
import { adminPasswordFromEnv, dataOption, portOption, wholeNumber } from '../serving/options';
import { randomPassword } from '../serving/random-password';
import { runServer } from '../serving/run-server';
import { loadTerritoryFile } from '../territory-file';

const DEFAULT_TERRITORY = fileURLToPath(
  new URL(/* @vite-ignore */ '../examples/jungang.yaml', import.meta.url),
);

interface Flags {
  port: number;
  data: string;
  speed: number;
  trains: boolean;
}

export const demoVerb = (): Command =>
  new Command('demo')
    .description('run the control centre together with simulated stations and trains')
    .argument('[territory]', 'a YAML or JSON file; by default the Jungang line')
    .addOption(portOption())
    .addOption(dataOption().default(join('.gwanje', 'demo')))
    .option('--speed <times>', 'how much faster than life the railway runs', wholeNumber(1, 100), 1)
    .option('--no-trains', 'run no trains unless the trainer sends one')
    .action(demo);

async function demo(path: string | undefined, { port, data, speed, trains }: Flags): Promise<void> {
  const { territory, source } = await loadTerritoryFile(path ?? DEFAULT_TERRITORY);
  const password = await loadDemoPassword(data);
  const { DemoRailway } = await import('../serving/demo-railway');
  const simulated = await DemoRailway.start(territory, { trains, speed });
  try {
    await runServer(
      {
        territory: { ...territory, links: simulated.simulation.links },
        source,
        name: 'demo',
        roles: [...NODE_ROLES],
        host: '127.0.0.1',
        port,
        dataFolder: data,
        admin: { password, force: true },
        logLevel: 'warn',
        simulated,
      },
      ({ url }) =>
        console.log(
          `\nGwanje is running ${territory.name}, simulated.\n\n  Address:  ${url}\n  User:     admin\n  Password: ${password}\n\nCtrl-C stops it.`,
        ),
    );
  } finally {
    await simulated.close();
  }
}

/** The demo saves its password, to print it at every start. The file also marks the folder as a demo's. */
async function loadDemoPassword(folder: string): Promise<string> {
  const file = join(folder, 'demo.password');
  const saved = await readFile(file, 'utf8').catch(() => undefined);
  if (saved === undefined && existsSync(join(folder, 'spool'))) {
    throw new UserError(
      `${folder} holds a real control centre's history; give the demo another folder with --data`,
    );
  }
  const given = adminPasswordFromEnv();
  const generated = saved?.trim() || randomPassword();
  try {
    await mkdir(folder, { recursive: true });
    await writeFile(file, generated, { mode: 0o600 });
  } catch (error) {
    throw fileError('write', file, error);
  }
  return given ?? generated;
}

import { UserError, pluralize } from '@gwanje/texts';
import { Command } from 'commander';
import { wholeNumber } from '../serving/options';
import { waitForStopSignal } from '../serving/run-server';
import { loadTerritory } from '../territory-file';

interface Flags {
  trains?: boolean;
  speed: number;
  quiet?: boolean;
}

export const simulateVerb = (): Command =>
  new Command('simulate')
    .description("play a territory's stations, at the addresses of its links")
    .argument('<territory>', 'a YAML or JSON file')
    .option('--trains', 'run trains as well')
    .option('--speed <times>', 'how much faster than life the railway runs', wholeNumber(1, 100), 1)
    .option('--quiet', 'do not print what the stations are sent')
    .action(simulate);

async function simulate(path: string, { trains = false, speed, quiet }: Flags): Promise<void> {
  const territory = await loadTerritory(path);
  if (territory.links.length === 0)
    throw new UserError(`${path} has no links, so nothing could reach its stations`);
  const stopRequested = waitForStopSignal();
  const { describeReceived } = await import('@gwanje/simulator');
  const { startSimulation } = await import('@gwanje/simulator-host');
  const simulation = await startSimulation(territory, { trains, speed, freePorts: false });
  for (const station of quiet ? [] : simulation.world.stations.values())
    station.inbox.onReceived = (received) => console.log(describeReceived(station, received));

  for (const { name, profile, stations, main, standby } of simulation.links) {
    const codes = stations.map(({ code }) => code).join(', ');
    console.log(`  ${name}: ${codes} as ${profile} on ${main}${standby ? ` and ${standby}` : ''}`);
  }
  const count = simulation.links.reduce((sum, { stations }) => sum + stations.length, 0);
  console.log(`Simulating ${pluralize(count, 'station')} of ${territory.name}. Ctrl-C stops it.`);
  await stopRequested;
  await simulation.close();
}

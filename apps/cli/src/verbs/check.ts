import { pluralize } from '@gwanje/texts';
import { readTerritory } from '@gwanje/territory';
import { Command } from 'commander';
import { readText } from '../files';
import { requireValidTerritory } from '../territory-file';

export const checkVerb = (): Command =>
  new Command('check')
    .description('check a territory file, and report every fault with its line')
    .argument('<territory>', 'a YAML or JSON file, or - for standard input')
    .option('--json', "print the problems and each station's element IDs as JSON")
    .action(check);

async function check(path: string, { json }: { json?: boolean }): Promise<void> {
  const { territory, problems } = readTerritory(await readText(path));
  if (json) {
    const stations = (territory?.stations ?? []).map(({ code, name, elements }) => ({
      code,
      name,
      elements: elements.map(({ id, kind, name }) => ({ id, kind, name })),
    }));
    console.log(JSON.stringify({ ok: territory !== undefined, problems, stations }));
  }
  const { name, stations, links } = requireValidTerritory(path, territory, problems);
  if (json) return;
  const elements = stations.reduce((sum, station) => sum + station.elements.length, 0);
  const contents = [
    pluralize(stations.length, 'station'),
    pluralize(elements, 'element'),
    pluralize(links.length, 'link'),
  ];
  console.log(`${name}: ${contents.join(', ')}; no errors`);
}

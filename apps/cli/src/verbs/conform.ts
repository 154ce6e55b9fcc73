import { UserError, pluralize } from '@gwanje/texts';
import { dirname, extname, resolve } from 'node:path';
import { access, constants } from 'node:fs/promises';
import { parseAddress } from '@gwanje/transport';
import { Command } from 'commander';
import { waitOption } from '../address-options';
import {
  runConformanceTest,
  findLink,
  type ConformanceItem,
  openPort,
  type TestPort,
  renderHtmlReport,
  summariseReport,
  verdictLabel,
} from '@gwanje/commissioning';
import { fileError, writeOutput } from '../files';
import { loadTerritory } from '../territory-file';
import { isRelated } from '@gwanje/protocol';

interface Options {
  link: string;
  station?: string;
  report?: string;
  bench?: boolean;
  wait: number;
  json?: boolean;
}

export const conformVerb = (): Command =>
  new Command('conform')
    .description("carry out the tests of the standard's section 4 on a link's stations")
    .argument('<territory>', 'a YAML or JSON file with the stations and their link')
    .requiredOption('--link <name>', 'the link to test')
    .option('--station <code>', "test only this one of the link's stations")
    .option('--report <file>', 'write the report as FILE.html and FILE.json')
    .option(
      '--bench',
      'the station is on a test bench: also send controls, which move switches and set routes',
    )
    .addOption(waitOption())
    .option('--json', 'print the report as JSON')
    .action(run);

/** Derives the HTML and JSON paths from `--report`. The given path is always one of the two. */
function reportPaths(given: string): { html: string; json: string } {
  const extension = extname(given).toLowerCase();
  const stem = /^\.(html?|json)$/.test(extension) ? given.slice(0, -extension.length) : given;
  return extension === '.json'
    ? { html: `${stem}.html`, json: given }
    : { html: given, json: `${stem}.json` };
}

function printItem({ station, verdict, clause, title, finding }: ConformanceItem): void {
  const heading = `${verdictLabel(verdict).en.padEnd(10)}  ${station}  ${clause.padEnd(16)}  `;
  console.log(`${heading}${title.en}\n${' '.repeat(heading.length)}${finding}`);
}

async function open(address: string, waitMs: number): Promise<TestPort> {
  const parsed = parseAddress(address);
  if (!parsed.ok) throw new UserError(parsed.problem);
  return openPort(parsed.address, waitMs);
}

async function run(path: string, options: Options): Promise<void> {
  const territory = await loadTerritory(path);
  const { link, stations: all } = findLink(territory, options.link);
  if (isRelated(link.profile))
    throw new UserError(
      `link "${link.name}" speaks ${link.profile}, and these tests are of the standard alone`,
    );
  const stations = all.filter(({ code }) => code === (options.station ?? code));
  if (stations.length === 0)
    throw new UserError(
      `link "${link.name}" has no station ${options.station}; it has ${all.map(({ code }) => code).join(', ')}`,
    );
  const paths = options.report === undefined ? undefined : reportPaths(options.report);
  for (const file of Object.values(paths ?? {})) {
    if (resolve(file) === resolve(path))
      throw new UserError(`the report would overwrite ${path}; give it another name`);
    // Check now, so that an unwritable path does not waste minutes of testing.
    await access(dirname(file), constants.W_OK).catch((error: unknown) => {
      throw fileError('write', file, error);
    });
  }

  const main = await open(link.main, options.wait * 1000);
  const standby =
    link.standby === undefined || link.profile === 'monitor'
      ? undefined
      : await open(link.standby, options.wait * 1000).catch((error: Error) => error.message);
  const plan = { territory, link, stations, ports: { main, standby }, bench: options.bench ?? false };
  const report = await runConformanceTest({ ...plan, onItem: options.json ? undefined : printItem }).finally(
    async () => {
      await main.close();
      if (typeof standby === 'object') await standby.close();
    },
  );

  console.log(
    options.json ? JSON.stringify(report) : `\n${report.verdict.toUpperCase()}: ${summariseReport(report)}`,
  );
  if (paths) {
    await writeOutput(paths.html, renderHtmlReport(report));
    await writeOutput(paths.json, `${JSON.stringify(report, undefined, 2)}\n`);
    console.error(`Wrote ${paths.html} and ${paths.json}`);
  }
  if (!report.ok) throw new UserError(`link "${link.name}" fails ${pluralize(report.counts.fail, 'item')}`);
}

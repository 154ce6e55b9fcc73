import { writeFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { Argument, Command } from 'commander';
import { cleanUp } from './child-processes';
import type { ResultRow } from './measure';
import { plot } from './plot';
import { burst } from './scenarios/burst';
import { capacity } from './scenarios/capacity';
import { disturbance } from './scenarios/disturbance';
import { diagram } from './scenarios/diagram';
import { history } from './scenarios/history';
import { scale } from './scenarios/scale';
import { soak } from './scenarios/soak';
import { FULL, type BenchSettings, TINY } from './settings';

const SCENARIOS = { scale, capacity, burst, history, disturbance, diagram, soak };
const NAMES = Object.keys(SCENARIOS) as (keyof typeof SCENARIOS)[];

const numbers = (text: string): number[] => text.split(',').map(Number);
const command = new Command('npm run bench --')
  .addArgument(new Argument('[benchmarks...]', 'by default all').choices(NAMES))
  .option('--tiny', 'only show that they work')
  .option('--fuxa <folder>', 'where FUXA is installed; without it, capacity measures Gwanje alone')
  .option('--sizes <list>', 'the stations of scale', numbers)
  .option('--ladder <list>', 'the stations of capacity', numbers)
  .option('--history-rows <list>', 'the rows of history', numbers)
  .option('--stations <count>', 'the stations of the others', Number)
  .option('--seconds <count>', 'how long a load is measured', Number)
  .option('--soak-minutes <count>', 'how long soak runs', Number)
  .option('--plot <file>', 'draw the results of scale as SVG')
  .parse();
const {
  tiny,
  plot: plotFile,
  ...given
} = command.opts<Partial<BenchSettings> & { tiny?: true; plot?: string }>();
const settings = { ...(tiny ? TINY : FULL), ...given };

const rounded = (value: ResultRow[string]): ResultRow[string] =>
  typeof value === 'number' ? Number(value.toFixed(Math.abs(value) < 100 ? 1 : 0)) : value;

for (const signal of ['SIGINT', 'SIGTERM'])
  process.once(signal, () => void cleanUp().finally(() => process.exit(1)));
console.log(
  `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node.js ${process.version}`,
);

for (const name of NAMES.filter((each) => command.args.length === 0 || command.args.includes(each))) {
  try {
    const rows: ResultRow[] = [];
    for await (const row of SCENARIOS[name](settings)) {
      rows.push(row);
      const known = Object.entries(row).filter(([, value]) => !Number.isNaN(value));
      const figures = Object.fromEntries(known.map(([key, value]) => [key, rounded(value)]));
      console.log(JSON.stringify({ benchmark: name, ...figures }));
      // Slow results do not fail the run, but a lost change does.
      if (row.unseen || row.unstored) process.exitCode = 1;
    }
    if (name === 'scale' && plotFile) writeFileSync(plotFile, plot(rows));
  } finally {
    await cleanUp();
  }
}

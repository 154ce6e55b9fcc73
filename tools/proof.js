// Runs the link simulation, seed after seed, until enough exchanges have been made; or replays one seed
// and prints its frames and reports.
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { runnerImport } from 'vite';

const { values } = parseArgs({
  options: { exchanges: { type: 'string', default: '1000000' }, seed: { type: 'string' } },
});
const source = fileURLToPath(new URL('../libs/link/src/testing/simulation.ts', import.meta.url));
const { module } = await runnerImport(source, { resolve: { tsconfigPaths: true } });

const total = { seeds: 0, exchanges: 0, controls: 0, retransmissions: 0, failures: 0, swaps: 0 };
const settledMs = [];
do {
  const outcome = module.simulateOrExplain(
    Number(values.seed ?? total.seeds + 1),
    values.seed && console.log,
  );
  for (const figure of Object.keys(total)) total[figure] += outcome[figure] ?? 1;
  settledMs.push(outcome.settledMs);
} while (values.seed === undefined && total.exchanges < Number(values.exchanges));

settledMs.sort((a, b) => a - b);
console.table({
  ...total,
  medianSettledMs: settledMs[settledMs.length >> 1],
  worstSettledMs: settledMs.at(-1),
});
console.log('No promise was broken.');

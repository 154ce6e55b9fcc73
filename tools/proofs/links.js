import { importSource } from './source.js';

/** Runs the link simulation, seed after seed, until enough exchanges have been made; or replays one seed and prints its log. */
export async function links({ exchanges = '1000000', seed }) {
  const { simulateOrExplain } = await importSource('libs/link/src/testing/simulation.ts');
  const total = { seeds: 0, exchanges: 0, controls: 0, retransmissions: 0, failures: 0, swaps: 0 };
  const settledMs = [];
  do {
    const outcome = simulateOrExplain(Number(seed ?? total.seeds + 1), seed && console.log);
    for (const figure of Object.keys(total)) total[figure] += outcome[figure] ?? 1;
    settledMs.push(outcome.settledMs);
  } while (seed === undefined && total.exchanges < Number(exchanges));

  settledMs.sort((a, b) => a - b);
  console.table({
    ...total,
    medianSettledMs: settledMs[settledMs.length >> 1],
    worstSettledMs: settledMs.at(-1),
  });
  console.log('No promise was broken.');
}

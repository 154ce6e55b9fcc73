import { expect, test } from 'vitest';
import { ids } from '../testing/rig';
import { simulate, simulateOrExplain } from '../testing/simulation';

test('promises 1 to 3 hold through loss, corruption, delay, duplication, restarts and line swaps', () => {
  const outcomes = ids(30, 1).map((seed) => simulateOrExplain(seed));
  // The faults must really have bitten.
  for (const figure of ['controls', 'retransmissions', 'failures', 'swaps'] as const)
    expect(outcomes.reduce((sum, outcome) => sum + outcome[figure], 0)).toBeGreaterThan(20);
});

test('a seed replays exactly', () => {
  expect(simulate(7)).toEqual(simulate(7));
  expect(simulate(7)).not.toEqual(simulate(8));
});

import { expect, test } from 'vitest';
import { ids } from '../testing/link-test-rig';
import { simulate, simulateOrExplain } from '../testing/simulation';

test('through loss, damage, delay, restarts and line swaps, no control is late, repeated or misreported, and the picture recovers', () => {
  const outcomes = ids(30, 1).map((seed) => simulateOrExplain(seed));
  // Make sure that the faults had an effect.
  for (const figure of ['controls', 'retransmissions', 'failures', 'swaps'] as const)
    expect(outcomes.reduce((sum, outcome) => sum + outcome[figure], 0)).toBeGreaterThan(20);
});

test('a seed replays exactly', () => {
  expect(simulate(7)).toEqual(simulate(7));
  expect(simulate(7)).not.toEqual(simulate(8));
});

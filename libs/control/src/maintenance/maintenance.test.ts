import type { Fact } from '@gwanje/contract';
import { expect, test } from 'vitest';
import { LinkAvailability } from './availability';
import { assessSwitchWear } from './switch-wear';

test('availability counts only the time that the link was watched', () => {
  const availability = new LinkAvailability(
    [{ code: 'A', live: true, cause: null, since: 0, lines: {} }],
    100,
  );
  const facts = [
    { at: 400, type: 'link', station: 'A', live: false, cause: 'noReply' },
    { at: 450, type: 'link', station: 'A', live: false, cause: 'lineDown' },
    { at: 500, type: 'server', state: 'stopped' },
    { at: 9000, type: 'link', station: 'A', live: true },
    { at: 9100, type: 'link', station: 'B', live: false, cause: 'noReply' },
  ];
  for (const fact of facts) availability.add(fact as Fact);
  expect(availability.totalsUntil(9600)).toEqual([
    { station: 'A', liveMs: 900, downMs: 100, outages: 1, availability: 0.9 },
  ]);
});

test.each([
  ['a steady switch', [4000, 4250, 4000, 4000, 4250, 4000, 4250, 4250, 4000, 4250], 250, false],
  ['one slow throw', [4000, 4000, 4000, 4000, 4000, 4000, 4000, 4000, 4000, 9000], 250, false],
  ['a slowing switch', [4000, 4000, 4000, 4250, 4500, 4750, 5000, 5250, 5250, 5500], 250, true],
  ['a difference of one poll', [3000, 3000, 3000, 3000, 3000, 4000, 4000, 4000, 4000, 4000], 1000, false],
  ['too few throws', [4000, 4000, 4000, 4000, 9000, 9000, 9000, 9000, 9000], 250, false],
])('%s', (_, ms, pollMs, slower) => {
  expect(assessSwitchWear({ throws: ms.length, firstMs: ms, latestMs: ms }, pollMs).slower).toBe(slower);
});

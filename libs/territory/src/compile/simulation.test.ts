import { expect, test } from 'vitest';
import { readTerritory } from '../read';
import { LOOP } from '../testing/passing-loop';

test('every wrong name in the simulation section is reported with its line', () => {
  const firstLine = LOOP.split('\n').length;
  const { problems } = readTerritory(`${LOOP}simulation:
  stationmasters: [CCC]
  fleet: { AAA: [1A-9T] }
  parked: [{ number: F1, at: 3B }]
  services: [{ number: A1, from: AAA/XT, everyMin: 5, turnAt: DDD }]
  chains: [{ station: AAA, line: "serial:///dev/ttyS2" }]
`);
  expect(problems.map(({ line = 0, message }) => `${line - firstLine} ${message}`).sort()).toEqual([
    '1 there is no station CCC',
    '2 station AAA has no main route "1A-9T"',
    '3 "3B" must be written as STATION/NAME',
    '4 station AAA has no track "XT"',
    '4 there is no station DDD',
    '5 a serial line needs "eisEnd": the port at the other end of the cable',
    '5 station AAA has no LDTS, as it is not on a ctc-ldts link',
  ]);
});

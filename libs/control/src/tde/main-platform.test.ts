import { readFileSync } from 'node:fs';
import { readTerritory } from '@gwanje/territory';
import { expect, test } from 'vitest';
import { mainPlatform } from './main-platform';

const { stations } = readTerritory(readFileSync('examples/jungang.yaml', 'utf8')).territory!;
const [west, yangsu, east] = ['NNE', 'YSU', 'SWN'].map((code) =>
  stations.find((each) => each.code === code)!,
);

test('a train with no planned track is shown on the through line of its direction, if that is known', () => {
  expect([mainPlatform(yangsu!, west, east), mainPlatform(yangsu!, west, undefined)]).toEqual([2, 2]);
  expect([mainPlatform(yangsu!, east, west), mainPlatform(yangsu!, undefined, west)]).toEqual([3, 3]);
  expect(mainPlatform(yangsu!, undefined, undefined)).toBeUndefined();
});

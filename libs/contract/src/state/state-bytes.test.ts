import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toPicture } from './picture';
import { StateBytes } from './state-bytes';

test('StateBytes holds what a map would, whatever the order and the gaps of the IDs', () => {
  const states = fc.array(fc.tuple(fc.oneof(fc.nat(20), fc.nat(0xffff)), fc.nat(255)));
  const pictureOf = (map: Map<number, number>) => toPicture([...map].sort(([a], [b]) => a - b));
  fc.assert(
    fc.property(states, states, (first, later) => {
      const model = new Map(first);
      const bytes = new StateBytes(pictureOf(model));
      for (const [id, raw] of later) for (const each of [model, bytes]) each.set(id, raw);
      expect(bytes.picture()).toEqual(pictureOf(model));
      for (let id = 0; id < 22; id++) expect(bytes.get(id)).toBe(model.get(id) ?? null);
    }),
    { seed: 8, numRuns: 50 },
  );
});

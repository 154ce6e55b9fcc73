import { isTrack } from './elements';
import type { Station } from './model';

/**
 * The platform number of each track that has one, by track ID. A drawn platform named "1·2" gives its numbers to its
 * tracks in turn, and one with a single number gives it to them all. A track's own `platform` comes first.
 */
export function platformNumbers({ elements, drawing }: Station): Map<number, number> {
  const numbers = new Map<number, number>();
  for (const { name, tracks } of drawing?.platforms ?? []) {
    const named = (name.match(/\d+/g) ?? []).map(Number).filter((number) => number <= 0xffff);
    for (const [index, track] of tracks.entries()) {
      const number = named[named.length === tracks.length ? index : 0];
      if (number !== undefined) numbers.set(track, number);
    }
  }
  for (const { id, platform } of elements.filter(isTrack))
    if (platform !== undefined) numbers.set(id, platform);
  return numbers;
}

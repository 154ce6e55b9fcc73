import { Groups } from '../groups';
import { naturalOrder } from '../names';
import type { Network, Vertex } from './graph';
import { describe, type Item, type Note } from './model';
import type { Path } from './paths';

/** Points that move together, by their centres. */
export type Gang = Vertex[];

/** Paired points become one switch, unless a route needs them to lie differently. */
export function gangPoints(network: Network, paths: readonly Path[], note: Note): Gang[] {
  const paired = new Groups<Vertex>();
  const centres = [...network.turnouts.values()];
  for (const centre of centres) {
    if (!centre.points?.pairedTiId) continue;
    const other = network.turnouts.get(centre.points.pairedTiId);
    if (other) paired.unite([centre, other]);
    else
      note(
        `points ${describe(centre.points)} are paired with item ${centre.points.pairedTiId}, which is no set of points`,
      );
  }
  return paired.split(centres).flatMap((gang) => {
    const opposed = ({ positions, flank }: Path): boolean =>
      new Set(gang.flatMap((centre) => positions.get(centre) ?? flank.get(centre) ?? [])).size > 1;
    const objector = gang.length > 1 && paths.find(opposed);
    if (!objector) return [gang];
    const names = itemsOf(gang).map(describe).join(' and ');
    note(
      `paired points ${names} are separate switches, as route ${objector.id} needs them to lie differently`,
    );
    return gang.map((centre) => [centre]);
  });
}

const itemsOf = (gang: Gang): Item[] => gang.flatMap(({ points }) => points ?? []);

/** 21a and 21b make switch 21. */
export function nameOfGang(gang: Gang): string {
  const names = [...new Set(itemsOf(gang).map(({ name, tiId }) => name || tiId))].sort(naturalOrder);
  const stems = new Set(names.map((name) => name.replace(/(?<=\d)[ _-]?[a-z]$/i, '')));
  return names.length > 1 && stems.size === 1 ? [...stems].join('') : names.join('+');
}

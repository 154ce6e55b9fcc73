import { UnionFind } from '../collections';
import { naturalOrder } from '../names';
import type { Ts2Graph, Ts2Vertex } from './graph';
import { describeItem, type Ts2Item, type AddNote } from './model';
import type { RoutePath } from './route-paths';

/** The centres of the sets of points that move together as one switch. */
export type PointGroup = Ts2Vertex[];

/** Paired points become one switch, unless a route needs them in different positions. */
export function groupPoints(graph: Ts2Graph, paths: readonly RoutePath[], note: AddNote): PointGroup[] {
  const paired = new UnionFind<Ts2Vertex>();
  const centres = [...graph.turnouts.values()];
  for (const centre of centres) {
    if (!centre.points?.pairedTiId) continue;
    const other = graph.turnouts.get(centre.points.pairedTiId);
    if (other) paired.union([centre, other]);
    else
      note(
        `points ${describeItem(centre.points)} are paired with item ${centre.points.pairedTiId}, which is no set of points`,
      );
  }
  return paired.partition(centres).flatMap((group) => {
    const opposed = ({ positions, flank }: RoutePath): boolean =>
      new Set(group.flatMap((centre) => positions.get(centre) ?? flank.get(centre) ?? [])).size > 1;
    const conflicting = group.length > 1 && paths.find(opposed);
    if (!conflicting) return [group];
    const names = itemsOf(group).map(describeItem).join(' and ');
    note(
      `paired points ${names} are separate switches, as route ${conflicting.id} needs them to lie differently`,
    );
    return group.map((centre) => [centre]);
  });
}

const itemsOf = (group: PointGroup): Ts2Item[] => group.flatMap(({ points }) => points ?? []);

/** 21a and 21b make switch 21. */
export function nameOfPointGroup(group: PointGroup): string {
  const names = [...new Set(itemsOf(group).map(({ name, tiId }) => name || tiId))].sort(naturalOrder);
  const stems = new Set(names.map((name) => name.replace(/(?<=\d)[ _-]?[a-z]$/i, '')));
  return names.length > 1 && stems.size === 1 ? [...stems].join('') : names.join('+');
}

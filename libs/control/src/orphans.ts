import type { LedgerSnapshot, OrphanedEntry } from '@gwanje/contract';
import { type Territory, Topology } from '@gwanje/territory';

/** The tags and train numbers that stand on elements which a territory does not have. */
export function findOrphans({ tag = [], train = [] }: LedgerSnapshot, territory: Territory): OrphanedEntry[] {
  const topology = new Topology(territory.stations);
  const entries = [
    ...tag.map(({ id, station, kind, element, text }): OrphanedEntry => {
      return { type: 'tag', id, station, kind, element, text };
    }),
    ...train.map(({ id, station, trackKind, track, number }): OrphanedEntry => {
      return { type: 'train', id, station, kind: trackKind, element: track, text: number };
    }),
  ];
  return entries.filter(
    ({ station, kind, element }) =>
      !topology.station(station)?.elements.some((each) => each.kind === kind && each.name === element),
  );
}

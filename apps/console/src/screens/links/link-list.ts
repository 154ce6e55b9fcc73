import type { LineName, LineStatistics, LinkSummary, StationHeading, StationStatus } from '@gwanje/contract';
import type { Profile } from '@gwanje/protocol';

/** A link as the territory index gives it. This is enough to list every link without further requests. */
export interface LinkHeading {
  name: string;
  profile: Profile;
  lines: LineName[];
  stations: StationHeading[];
}

export const COUNTERS = ['retransmissions', 'timeouts', 'naks', 'crcErrors', 'discardedBytes'] as const;
export type LineMetric = Exclude<keyof LineStatistics, 'trend'>;

export function linksOf(stations: readonly StationHeading[]): LinkHeading[] {
  const links = new Map<string, LinkHeading>();
  for (const station of stations) {
    if (!station.link) continue;
    const { name, profile, standby } = station.link;
    const lines: LineName[] = standby ? ['main', 'standby'] : ['main'];
    const link = links.get(name) ?? { name, profile, lines, stations: [] };
    link.stations.push(station);
    links.set(name, link);
  }
  return [...links.values()];
}

export function matchesWords({ name, profile, stations }: LinkHeading, words: readonly string[]): boolean {
  const names = stations.flatMap(({ code, name, nameEn }) => [code, name, nameEn ?? '']);
  const text = [name, profile, ...names].join(' ').toLowerCase();
  return words.every((word) => text.includes(word));
}

export const hasFailure = (statuses: readonly StationStatus[]): boolean =>
  statuses.some(({ live, lines }) => !live || Object.values(lines).includes('down'));

/** Each link's highest value of a metric on any of its lines. */
export const highestByLink = (links: readonly LinkSummary[], metric: LineMetric): Map<string, number> =>
  new Map(
    links.map(({ name, lines }) => [name, Math.max(...lines.map(({ reading }) => reading?.[metric] ?? -1))]),
  );

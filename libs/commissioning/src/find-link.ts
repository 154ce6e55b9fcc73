import type { Link, Station, Territory } from '@gwanje/territory';
import { UserError } from '@gwanje/texts';

export interface LinkWithStations {
  link: Link;
  stations: (Station & { stationNo?: number })[];
}

/** Finds a link and its stations by name. The name may be left out if the territory has only one link. */
export function findLink({ links, stations }: Territory, name: string | undefined): LinkWithStations {
  const link = name === undefined && links.length === 1 ? links[0] : links.find((each) => each.name === name);
  if (!link) {
    const names = links.slice(0, 20).map((each) => each.name);
    const choice =
      links.length === 0
        ? 'it has no links'
        : `its links are ${names.join(', ')}${links.length > 20 ? ', …' : ''}`;
    throw new UserError(
      `${name === undefined ? 'name a link of the territory with --link' : `the territory has no link "${name}"`}; ${choice}`,
    );
  }
  const served = link.stations.flatMap(({ code, stationNo }) =>
    stations.filter((station) => station.code === code).map((station) => ({ ...station, stationNo })),
  );
  return { link, stations: served };
}

import { formatTime } from '@gwanje/contract';
import type { Link, Station, Territory } from '@gwanje/territory';
import { Injectable } from '@nestjs/common';
import { TerritoryCache, type TerritoryInForce } from '../../common/territory/territory-cache';
import { queryDatabase, RefusalError, refusalError } from '../http/errors';

export const noSuchVersion = (version: number): RefusalError => refusalError('no-such-version', { version });

/** The territory in force, and its earlier versions. */
@Injectable()
export class TerritoryService {
  constructor(private readonly cache: TerritoryCache) {}

  get current(): TerritoryInForce {
    return this.cache.current;
  }

  formatTime(at: number): string {
    return formatTime(at, this.current.territory.timeZone);
  }

  async version(version = this.current.version): Promise<TerritoryInForce> {
    const found = await queryDatabase(this.cache.read(version));
    if (!found) throw noSuchVersion(version);
    return found;
  }
}

export function findStation({ territory }: TerritoryInForce, code: string): Station {
  const wanted = code.normalize('NFC');
  const station = territory.stations.find((each) => each.code === wanted);
  if (!station) throw refusalError('no-such-station', { station: code });
  return station;
}

export const linksByStation = ({ links }: Territory): Map<string, Link> =>
  new Map(links.flatMap((link) => link.stations.map(({ code }) => [code, link])));

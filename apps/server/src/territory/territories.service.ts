import { formatTime } from '@gwanje/contract';
import { noSuchStation } from '@gwanje/control';
import { Database, TerritoryVersions } from '@gwanje/store';
import { readTerritory, type Station, type Territory } from '@gwanje/territory';
import { Inject, Injectable } from '@nestjs/common';
import { fromDatabase, Problem, problem } from '../http/problem';

export const TERRITORY_IN_FORCE = Symbol('territory in force');

export interface TerritoryInForce {
  version: number;
  territory: Territory;
}

/** The territory in force, and those that were. */
@Injectable()
export class Territories {
  private readonly versions: TerritoryVersions;
  /** A replay asks for the same old version many times running. */
  private lastRead?: TerritoryInForce;

  constructor(
    @Inject(TERRITORY_IN_FORCE) readonly current: TerritoryInForce,
    database: Database,
  ) {
    this.versions = new TerritoryVersions(database);
  }

  timeOf(at: number): string {
    return formatTime(at, this.current.territory.timeZone);
  }

  async version(version = this.current.version): Promise<TerritoryInForce> {
    if (version === this.current.version) return this.current;
    if (version === this.lastRead?.version) return this.lastRead;
    const source = await fromDatabase(this.versions.source(version));
    const territory = source === undefined ? undefined : readTerritory(source).territory;
    if (!territory)
      throw problem(
        404,
        'no-such-version',
        `There is no territory version ${version}`,
        `관제 구간 버전 ${version}이(가) 없습니다`,
      );
    return (this.lastRead = { version, territory });
  }
}

export function stationOf({ territory }: TerritoryInForce, code: string): Station {
  const station = territory.stations.find((each) => each.code === code.normalize('NFC'));
  if (!station) throw new Problem(404, noSuchStation(code));
  return station;
}

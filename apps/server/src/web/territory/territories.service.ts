import { formatTime } from '@gwanje/contract';
import { noSuchStation } from '@gwanje/control';
import type { Station } from '@gwanje/territory';
import { Injectable } from '@nestjs/common';
import { fromDatabase, Problem, problem } from '../http/problem';
import { type TerritoryInForce, TerritoryKeeper } from '../../common/territory/keeper';

export const noSuchVersion = (version: number): Problem =>
  problem(
    404,
    'no-such-version',
    `There is no territory version ${version}`,
    `관제 구간 버전 ${version}이(가) 없습니다`,
  );

/** The territory in force, and those that were. */
@Injectable()
export class Territories {
  constructor(private readonly keeper: TerritoryKeeper) {}

  get current(): TerritoryInForce {
    return this.keeper.current;
  }

  timeOf(at: number): string {
    return formatTime(at, this.current.territory.timeZone);
  }

  async version(version = this.current.version): Promise<TerritoryInForce> {
    const found = await fromDatabase(this.keeper.read(version));
    if (!found) throw noSuchVersion(version);
    return found;
  }
}

export function stationOf({ territory }: TerritoryInForce, code: string): Station {
  const wanted = code.normalize('NFC');
  const station = territory.stations.find((each) => each.code === wanted);
  if (!station) throw new Problem(404, noSuchStation(code));
  return station;
}

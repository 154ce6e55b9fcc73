import { formatTime } from '@gwanje/contract';
import type { Station } from '@gwanje/territory';
import { Injectable } from '@nestjs/common';
import { fromDatabase, RefusalError, problem } from '../http/problem';
import { type TerritoryInForce, TerritoryKeeper } from '../../common/territory/keeper';

export const noSuchVersion = (version: number): RefusalError => problem('no-such-version', { version });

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
  if (!station) throw problem('no-such-station', { station: code });
  return station;
}

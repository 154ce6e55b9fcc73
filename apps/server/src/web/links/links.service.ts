import { LINE_NAMES, lineStateOf, type LinkSummary } from '@gwanje/contract';
import type { LinkSettings } from '@gwanje/protocol';
import { Injectable } from '@nestjs/common';
import { Bus } from '../../common/bus/bus';
import { refusalError } from '../http/errors';
import { StationsService } from '../stations/stations.service';
import { TerritoryService } from '../territory/territory.service';

@Injectable()
export class LinksService {
  constructor(
    private readonly bus: Bus,
    private readonly territories: TerritoryService,
    private readonly stations: StationsService,
  ) {}

  async list(names?: string[]): Promise<LinkSummary[]> {
    const readings = new Map(await this.bus.request('readings', names ?? null));
    const summaries = new Map(this.stations.list().map((summary) => [summary.code, summary]));
    const links = this.territories.current.territory.links.filter(
      ({ name }) => names?.includes(name) ?? true,
    );
    return links.map((link) => {
      const { name, profile, pollMs, dialect } = link;
      const stations = link.stations.flatMap(({ code, stationNo }) => {
        const summary = summaries.get(code);
        return summary ? { ...summary, stationNo } : [];
      });
      const lines = LINE_NAMES.flatMap((line) => {
        const address = link[line];
        const state = lineStateOf(line, stations);
        return address ? { line, address, state, reading: readings.get(name)?.[line] ?? null } : [];
      });
      return { name, profile, pollMs, dialect, stations, lines };
    });
  }

  settings(name: string): LinkSettings {
    const terms = this.territories.current.territory.links.find((link) => link.name === name)?.terms;
    if (terms) return terms;
    throw refusalError('not-found', { name });
  }
}

import {
  LINE_NAMES,
  lineStateOf,
  linkListSchema,
  linkQuerySchema,
  linkSettingsQuerySchema,
  type LinkSummary,
} from '@gwanje/contract';
import type { LinkSettings } from '@gwanje/protocol';
import { Controller, Get, Query } from '@nestjs/common';
import { Bus } from '../../common/bus/bus';
import { Endpoint } from '../http/endpoint';
import { refusalError } from '../http/errors';
import { StationsService } from '../stations/stations.service';
import { TerritoryService } from '../territory/territory.service';

@Controller('links')
export class LinksController {
  constructor(
    private readonly bus: Bus,
    private readonly territories: TerritoryService,
    private readonly stations: StationsService,
  ) {}

  @Get()
  @Endpoint("Every link, with each line's state, round-trip time and error counts", linkListSchema)
  async list(
    @Query({ schema: linkQuerySchema }) { name: names }: { name?: string[] },
  ): Promise<{ items: LinkSummary[] }> {
    const readings = new Map(await this.bus.request('readings', names ?? null));
    const summaries = new Map(this.stations.list().map((summary) => [summary.code, summary]));
    const links = this.territories.current.territory.links.filter(
      ({ name }) => names?.includes(name) ?? true,
    );
    const items = links.map((link) => {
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
    return { items };
  }

  @Get('terms')
  @Endpoint(
    'The settings and chart of a link that speaks a related protocol, with every name resolved to an ID',
  )
  terms(@Query({ schema: linkSettingsQuerySchema }) { name }: { name: string }): LinkSettings {
    const terms = this.territories.current.territory.links.find((link) => link.name === name)?.terms;
    if (terms) return terms;
    throw refusalError('not-found', { name });
  }
}

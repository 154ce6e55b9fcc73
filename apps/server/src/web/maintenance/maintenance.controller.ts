import {
  type MaintenanceQuery,
  maintenanceQuerySchema,
  type MaintenanceReport,
  maintenanceSchema,
} from '@gwanje/contract';
import { assessSwitchWear, LinkAvailability } from '@gwanje/control';
import {
  Database,
  frequentAlarms,
  HistoryReader,
  StateAtSeq,
  type StatisticsPeriod,
  switchThrows,
} from '@gwanje/store';
import type { Link } from '@gwanje/territory';
import { Controller, Get, Query } from '@nestjs/common';
import { JournalService } from '../history/journal.service';
import { Endpoint } from '../http/endpoint';
import { queryDatabase } from '../http/errors';
import { linksByStation, TerritoryService } from '../territory/territory.service';

const DEFAULT_PERIOD_MS = 30 * 86_400_000;

type LinkByStation = ReadonlyMap<string, Link>;
type Rows<Table extends keyof MaintenanceReport> = Promise<MaintenanceReport[Table]>;

@Controller('maintenance')
export class MaintenanceController {
  constructor(
    private readonly journal: JournalService,
    private readonly database: Database,
    private readonly territories: TerritoryService,
  ) {}

  @Get()
  @Endpoint("A period's most frequent alarms, link availability and switch throw times", maintenanceSchema)
  async of(@Query({ schema: maintenanceQuerySchema }) query: MaintenanceQuery): Promise<MaintenanceReport> {
    const to = Math.min(query.to ?? Infinity, Date.now());
    const period = { to, from: query.from ?? to - DEFAULT_PERIOD_MS, station: query.station };
    const linkOf = linksByStation(this.territories.current.territory);
    await this.journal.waitUntilStored();
    const [alarms, links, switches] = await queryDatabase(
      Promise.all([this.alarms(period), this.links(period, linkOf), this.switches(period, linkOf)]),
    );
    const timeOf = (at: number): string => this.territories.formatTime(at);
    return { from: timeOf(period.from), to: timeOf(to), alarms, links, switches };
  }

  private async alarms(period: StatisticsPeriod): Rows<'alarms'> {
    return (await frequentAlarms(this.database, period)).map(({ alarm, count }) => {
      const { id, station, element, kind, priority, text } = alarm;
      return { id, station, element, kind, priority, text, count };
    });
  }

  private async links({ from, to, station }: StatisticsPeriod, linkOf: LinkByStation): Rows<'links'> {
    const codes = [...linkOf.keys()].filter((code) => code === (station ?? code));
    const states = await (await StateAtSeq.at(this.database, from - 1)).stations(codes);
    const statuses = [...states.values()].map(({ status }) => status);
    const availability = new LinkAvailability(statuses, from);
    const batches = new HistoryReader(this.database).all({ type: ['link', 'server', 'gap'], from, to });
    for await (const { facts } of batches) for (const fact of facts) availability.add(fact);
    return availability
      .totalsUntil(to)
      .map((figures) => ({ ...figures, link: linkOf.get(figures.station)?.name ?? '' }))
      .sort((a, b) => (a.availability ?? 2) - (b.availability ?? 2));
  }

  private async switches(period: StatisticsPeriod, linkOf: LinkByStation): Rows<'switches'> {
    return (await switchThrows(this.database, period))
      .map((found) => {
        const { station, element, throws, latestMs } = found;
        const wear = assessSwitchWear(found, linkOf.get(station)?.pollMs ?? 0);
        return { station, element, throws, latestMs, ...wear };
      })
      .sort((a, b) => Number(b.slower) - Number(a.slower));
  }
}

import { setTimeout as sleep } from 'node:timers/promises';
import { systemSchema, type SystemStatus } from '@gwanje/contract';
import { Database, describeDatabase } from '@gwanje/store';
import { Controller, Get, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { prometheusContentType } from 'prom-client';
import { Bus } from '../../common/bus/bus';
import { NodeStatusService } from '../../common/node/node-status.service';
import { Endpoint } from '../http/endpoint';
import { TerritoryService } from '../territory/territory.service';
import { MetricsService } from './metrics.service';

/** Short, because the System screen is needed most when the database hangs. */
const DATABASE_TIMEOUT_MS = 2000;

@Controller()
export class SystemController {
  constructor(
    private readonly bus: Bus,
    private readonly database: Database,
    private readonly territories: TerritoryService,
    private readonly nodeStatus: NodeStatusService,
    private readonly metrics: MetricsService,
  ) {}

  @Get('system')
  @Endpoint('Nodes, link workers, the database and the spool', systemSchema)
  async status(): Promise<SystemStatus> {
    const { clustered, embeddedDatabase } = this.nodeStatus.settings;
    const [nodes, found] = await Promise.all([
      this.bus.request('nodes', null),
      Promise.race([
        describeDatabase(this.database).catch(() => null),
        sleep(DATABASE_TIMEOUT_MS, null, { ref: false }),
      ]),
    ]);
    const oldest = found?.oldest ? this.territories.formatTime(found.oldest.getTime()) : null;
    return {
      cluster: clustered,
      nodes: nodes.toSorted((a, b) => a.name.localeCompare(b.name)),
      database: found && { ...found, oldest, embedded: embeddedDatabase },
    };
  }

  @Get('metrics')
  @Endpoint("The whole centre's figures, for Prometheus")
  async scrape(@Res({ passthrough: true }) reply: FastifyReply): Promise<string> {
    const text = await this.metrics.render();
    void reply.type(prometheusContentType);
    return text;
  }
}

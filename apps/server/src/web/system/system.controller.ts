import { setTimeout as sleep } from 'node:timers/promises';
import { systemSchema, type SystemStatus } from '@gwanje/contract';
import { Database, describeDatabase } from '@gwanje/store';
import { Controller, Get, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { prometheusContentType } from 'prom-client';
import { Bus } from '../../common/bus/bus';
import { Answers } from '../http/answers';
import { Territories } from '../territory/territories.service';
import { Metrics } from './metrics.service';
import { NodeStatusReporter } from '../../common/node-status';

/** This page matters most when the database hangs. */
const DATABASE_PATIENCE_MS = 2000;

@Controller()
export class SystemController {
  constructor(
    private readonly bus: Bus,
    private readonly database: Database,
    private readonly territories: Territories,
    private readonly reporter: NodeStatusReporter,
    private readonly metrics: Metrics,
  ) {}

  @Get('system')
  @Answers('Nodes, link workers, the database and the spool', systemSchema)
  async status(): Promise<SystemStatus> {
    const { nats, databaseUrl } = this.reporter.options;
    const [nodes, found] = await Promise.all([
      this.bus.ask('nodes', null),
      Promise.race([
        describeDatabase(this.database).catch(() => null),
        sleep(DATABASE_PATIENCE_MS, null, { ref: false }),
      ]),
    ]);
    const oldest = found?.oldest ? this.territories.timeOf(found.oldest.getTime()) : null;
    return {
      cluster: nats !== undefined,
      nodes: nodes.toSorted((a, b) => a.name.localeCompare(b.name)),
      database: found && { ...found, oldest, embedded: databaseUrl === undefined },
    };
  }

  @Get('metrics')
  @Answers("The whole centre's figures, for Prometheus")
  async scrape(@Res({ passthrough: true }) reply: FastifyReply): Promise<string> {
    const text = await this.metrics.text();
    void reply.type(prometheusContentType);
    return text;
  }
}

import type { LineStatistics, NodeStatus } from '@gwanje/contract';
import { Injectable } from '@nestjs/common';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import { Bus } from '../../common/bus/bus';
import { LiveRailway } from '../../common/node/live-railway';

type Sample = [labels: Record<string, string>, value: number];

const LINE_COUNTERS = {
  framesSent: 'frames_sent',
  framesReceived: 'frames_received',
  retransmissions: 'retransmissions',
  timeouts: 'timeouts',
  naks: 'naks',
  crcErrors: 'crc_errors',
  discardedBytes: 'discarded_bytes',
  failures: 'failures',
} as const satisfies Partial<Record<keyof LineStatistics, string>>;

type MetricDefinition<Source> = [name: string, help: string, value: (source: Source) => number];

const countRestarts = ({ workers }: NodeStatus): number =>
  workers.reduce((sum, { restarts }) => sum + restarts, 0);

const NODE_METRICS: MetricDefinition<NodeStatus>[] = [
  ['consoles', 'Open feed sockets', ({ consoles }) => consoles],
  ['node_control', '1 on the node that has control', ({ journal }) => Number(journal !== null)],
  ['node_memory_bytes', 'Resident, without its workers', ({ memoryBytes }) => memoryBytes],
  ['node_cpu_seconds_total', 'Without its workers', ({ cpuSeconds }) => cpuSeconds],
  ['worker_restarts_total', 'Link workers that ended', countRestarts],
];

const JOURNAL_METRICS: MetricDefinition<NonNullable<NodeStatus['journal']>>[] = [
  ['journal_lag_facts', 'Facts not yet in the database', ({ lag }) => lag],
  ['spool_bytes', 'Waiting for the database', ({ spoolBytes }) => spoolBytes],
  ['database_up', '1 while it takes history', ({ databaseFault }) => Number(!databaseFault)],
];

/** The whole centre's metrics in Prometheus's format. Every web node gives the same figures, so scrape only one. */
@Injectable()
export class MetricsService {
  private readonly counters = new Registry();

  constructor(
    private readonly live: LiveRailway,
    private readonly bus: Bus,
  ) {
    const registers = [this.counters];
    const changes = new Counter({ name: 'gwanje_changes_total', help: 'Changes of elements', registers });
    const commands = new Counter({
      name: 'gwanje_commands_total',
      help: 'Commands, by how they ended',
      labelNames: ['status'],
      registers,
    });
    const durations = new Histogram({
      name: 'gwanje_command_seconds',
      help: "From a command to the field's confirmation",
      buckets: [0.25, 0.5, 1, 2, 5, 10, 30, 120],
      registers,
    });
    live.onFacts((facts) => {
      let count = 0;
      for (const fact of facts) {
        if (fact.type === 'indication') count++;
        if (fact.type !== 'command' || !fact.command.done) continue;
        const { status, createdAt } = fact.command;
        commands.inc({ status });
        if (status === 'confirmed') durations.observe((fact.at - Date.parse(createdAt)) / 1000);
      }
      changes.inc(count);
    });
  }

  async render(): Promise<string> {
    const [nodes, readings] = await Promise.all([
      this.bus.request('nodes', null),
      this.bus.request('readings', null),
    ]);
    const scraped = new Registry();
    const add = (name: string, help: string, samples: Sample[]): void => {
      if (!samples[0]) return;
      const labelNames = Object.keys(samples[0][0]);
      const config = { name: `gwanje_${name}`, help, labelNames, registers: [scraped] };
      const metric = name.endsWith('_total') ? new Counter(config) : new Gauge(config);
      for (const [labels, value] of samples) metric.inc(labels, value);
    };

    const codes = [...this.live.railway.stations.keys()];
    const isLive = (station: string): Sample => [{ station }, Number(this.live.stateOf(station).status.live)];
    add('station_live', "1 while a station's state is known", codes.map(isLive));
    const active = [...this.live.ledger.of('alarm').values()].filter((alarm) => alarm.active);
    const byPriority = active.map(({ priority }): Sample => [{ priority }, 1]);
    add('alarms_active', 'Active alarms', byPriority);

    const lines = readings.flatMap(([link, both]) =>
      Object.entries(both).map(([line, reading]) => ({ labels: { link, line }, reading })),
    );
    for (const [field, name] of Object.entries(LINE_COUNTERS) as [keyof typeof LINE_COUNTERS, string][])
      add(
        `line_${name}_total`,
        'Since its link started',
        lines.map(({ labels, reading }) => [labels, reading[field]]),
      );
    add(
      'line_round_trip_seconds',
      'Of the latest exchange',
      lines.flatMap(({ labels, reading: { roundTripMs } }): Sample[] =>
        roundTripMs === null ? [] : [[labels, roundTripMs / 1000]],
      ),
    );

    for (const [name, help, value] of NODE_METRICS) {
      const samples = nodes.map((node): Sample => [{ node: node.name }, value(node)]);
      add(name, help, samples);
    }
    const journals = nodes.flatMap(({ journal }) => journal ?? []);
    for (const [name, help, value] of JOURNAL_METRICS) {
      const samples = journals.map((journal): Sample => [{}, value(journal)]);
      add(name, help, samples);
    }
    return Registry.merge([this.counters, scraped]).metrics();
  }
}

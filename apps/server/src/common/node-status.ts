import { formatTime, type NodeStatus } from '@gwanje/contract';
import { version as release } from '../../../../package.json';
import type { ControlRole } from '../control/control-role';
import type { FieldRole } from '../field/field-role';
import { type Roles, type ServerOptions, spoolBytesOf } from '../startup/options';

export interface RunningRoles {
  field?: FieldRole;
  control?: ControlRole;
}

/** Answers for this node when any node asks how they all are. */
export class NodeStatusReporter {
  /** Kept up by the feed. */
  consoles = 0;
  private readonly since = Date.now();

  constructor(
    readonly options: ServerOptions,
    private readonly roles: Roles,
  ) {
    roles.bus.answer('nodes', () => [this.status()]);
  }

  private status(): NodeStatus {
    const { field, control } = this.roles.running();
    const { version, territory } = this.roles.territories.current;
    const { user, system } = process.cpuUsage();
    return {
      name: this.options.name,
      release,
      roles: this.options.roles,
      since: formatTime(this.since, territory.timeZone),
      territory: version,
      memoryBytes: process.memoryUsage.rss(),
      cpuSeconds: (user + system) / 1e6,
      consoles: this.consoles,
      workers: field?.workers.map((worker) => worker.status) ?? [],
      journal: control?.journalStatus ?? null,
      mostSpoolBytes: spoolBytesOf(this.options),
    };
  }
}

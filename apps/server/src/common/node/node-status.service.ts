import { formatTime, type NodeStatus } from '@gwanje/contract';
import { version as release } from '../../../../../package.json';
import type { ControlRole } from '../../control/control-role';
import type { FieldRole } from '../../field/field-role';
import { type StartedRoles, type ServerOptions, maxSpoolBytesOf } from '../../startup/options';

export interface RunningRoles {
  field?: FieldRole;
  control?: ControlRole;
}

/** Replies to the `nodes` request with this node's status. */
export class NodeStatusService {
  /** The number of open feed sockets. The feed gateway updates it. */
  consoles = 0;
  private readonly since = Date.now();

  constructor(
    readonly options: ServerOptions,
    private readonly roles: StartedRoles,
  ) {
    roles.bus.answer('nodes', () => [this.status()]);
  }

  private status(): NodeStatus {
    const { field, control } = this.roles.runningRoles();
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
      mostSpoolBytes: maxSpoolBytesOf(this.options),
    };
  }
}

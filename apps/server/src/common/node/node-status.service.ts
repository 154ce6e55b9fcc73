import { formatTime, type NodeStatus } from '@gwanje/contract';
import { version as release } from '../../../../../package.json';
import type { Bus } from '../bus/bus';
import type { TerritoryCache } from '../territory/territory-cache';

/** What the field and control roles report about themselves, if the node is running them. */
export interface RunningRoles {
  field?: { workers: readonly { status: NodeStatus['workers'][number] }[] };
  control?: { journalStatus: NodeStatus['journal'] };
}

interface NodeSettings extends Pick<NodeStatus, 'name' | 'roles'> {
  maxSpoolBytes: number;
  clustered: boolean;
  embeddedDatabase: boolean;
}

/** Replies to the `nodes` request with this node's status. */
export class NodeStatusService {
  /** The number of open feed sockets. The feed gateway updates it. */
  consoles = 0;
  private readonly since = Date.now();

  constructor(
    readonly settings: NodeSettings,
    private readonly roles: { bus: Bus; territories: TerritoryCache; runningRoles(): RunningRoles },
  ) {
    roles.bus.respond('nodes', () => [this.status()]);
  }

  private status(): NodeStatus {
    const { field, control } = this.roles.runningRoles();
    const { version, territory } = this.roles.territories.current;
    const { user, system } = process.cpuUsage();
    return {
      name: this.settings.name,
      release,
      roles: this.settings.roles,
      since: formatTime(this.since, territory.timeZone),
      territory: version,
      memoryBytes: process.memoryUsage.rss(),
      cpuSeconds: (user + system) / 1e6,
      consoles: this.consoles,
      workers: field?.workers.map((worker) => worker.status) ?? [],
      journal: control?.journalStatus ?? null,
      mostSpoolBytes: this.settings.maxSpoolBytes,
    };
  }
}

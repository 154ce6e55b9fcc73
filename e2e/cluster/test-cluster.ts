import { EmbeddedPostgres } from '@gwanje/store';
import { jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { expect } from 'vitest';
import { preferredOwner } from '../../apps/server/src/cluster/membership/roster';
import { Api } from '../../testing/api';
import { Gwanje, territoryFile } from '../../testing/gwanje';
import { childrenOf } from '../../testing/processes';
import { Relay } from '../../testing/relay';
import { atEnd, scratchFolder } from '../../testing/scratch';
import { until } from '../../testing/until';
import { type NatsServer, startNats } from './nats';
import { RecordingStation } from './recording-station';

export const POLL_MS = 250;
const STATIONS = 12;

export interface TestNode {
  name: string;
  server: Gwanje;
  /** The node reaches each NATS server through one of these. */
  relays: Relay[];
}

/** Three NATS servers, PostgreSQL, three nodes and their stations, all on loopback. */
export class TestCluster {
  readonly stations = Array.from({ length: STATIONS }, (_, index) => new RecordingStation(`S${index}`));
  nats!: NatsServer[];
  postgres!: EmbeddedPostgres;
  database!: Relay;
  nodes!: TestNode[];
  territory: any;
  token!: string;
  /** The nodes on which the test has injected no failure. */
  readonly healthy = new Set<TestNode>();

  async start() {
    this.postgres = await EmbeddedPostgres.start(scratchFolder());
    atEnd(() => this.postgres.stop());
    [this.nats, this.database] = await Promise.all([startNats(3), Relay.to(this.postgres.url)]);
    const links = [];
    for (const station of this.stations) {
      const { code } = station;
      links.push({
        name: code,
        profile: 'ldts-eis',
        stations: [{ code }],
        main: await station.listen(),
        pollMs: POLL_MS,
      });
    }
    const entries = this.stations.map(({ entry }) => entry);
    this.territory = {
      format: 1,
      name: 'Cluster',
      stations: entries,
      links,
      areas: [{ name: 'all', stations: links.map(({ name }) => name) }],
    };
    this.nodes = await Promise.all(['a', 'b', 'c'].map((name) => this.addNode(name)));
    for (const node of this.nodes) this.healthy.add(node);
    this.token = (await this.nodes[0]!.server.logIn()).token!;
  }

  async addNode(name: string, ...flags: string[]): Promise<TestNode> {
    const relays = await Promise.all(this.nats.map(({ url }) => Relay.to(url)));
    const args = [
      'serve',
      territoryFile(this.territory),
      '--node',
      name,
      '--database-url',
      this.database.url,
      ...flags,
    ];
    const server = new Gwanje(
      [...args, '--nats', relays.map(({ url }) => url).join(), '--spool-mib', '64'],
      scratchFolder(),
    );
    return { name, relays, server: await server.start({ logIn: false }) };
  }

  /** A login's token is valid on every node. */
  api(node = [...this.healthy][0]!): Api {
    return Object.assign(new Api(node.server.url), { token: this.token });
  }

  async controlNode(): Promise<TestNode> {
    return until(async () => {
      const { name } = (await this.api().get('/system')).nodes.find(({ journal }: any) => journal);
      return this.nodes.find((node) => node.name === name)!;
    });
  }

  /** The stations that a node should own, given the nodes that are healthy now. */
  stationsOf({ name }: Pick<TestNode, 'name'>): RecordingStation[] {
    const members = [...this.healthy].map(({ name }): [string, any] => [name, { name, serial: [] }]);
    return this.stations.filter(({ code }) => preferredOwner({ key: code, serial: false }, members) === name);
  }

  /** Waits until every healthy node shows every station live, and has its share of the links. */
  async waitUntilBalanced() {
    await until(async () => {
      const { nodes } = await this.api().get('/system');
      const links = nodes.map(({ workers }: any) =>
        workers.reduce((sum: number, each: any) => sum + each.links, 0),
      );
      expect(nodes.map(({ name }: any) => name)).toEqual([...this.healthy].map(({ name }) => name).sort());
      expect(links).toEqual(nodes.map((node: any) => this.stationsOf(node).length));
    });
    for (const node of this.healthy) await this.api(node).live();
  }

  signal({ server }: TestNode, signal: NodeJS.Signals, withWorkers = true) {
    for (const pid of [...(withWorkers ? childrenOf(server, 'field-worker') : []), server.child.pid!])
      process.kill(pid, signal);
  }

  /** The NATS server that leads the bucket of leases, whose loss is the most disruptive. */
  async leaseLeader(): Promise<NatsServer> {
    const nats = await connect({ servers: this.nats.map(({ url }) => url), ignoreClusterUpdates: true });
    try {
      return await until(async () => {
        const streams = await (await jetstreamManager(nats)).streams.list().next();
        expect(streams.flatMap(({ cluster }) => cluster!.replicas!.map(({ current }) => current))).toEqual([
          true,
          true,
          true,
          true,
        ]);
        const { leader } = streams.find(({ config }) => config.name.startsWith('KV_'))!.cluster!;
        return this.nats.find(({ name }) => name === leader)!;
      });
    } finally {
      await nats.close();
    }
  }
}

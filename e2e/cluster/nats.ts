import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { expect } from 'vitest';
import { atEnd, scratchFolder } from '../../testing/scratch';
import { until } from '../../testing/until';

/** These are below the ephemeral range, so a port stays free while its server is down. */
async function freePorts(count: number): Promise<number[]> {
  const ports: number[] = [];
  for (let port = 20_000 + (process.pid % 400) * 25; ports.length < count && port < 32_000; port++) {
    const server = createServer();
    if (!(await once(server.listen(port, '127.0.0.1'), 'listening').catch(() => false))) continue;
    ports.push((server.address() as AddressInfo).port);
    await once(server.close(), 'close');
  }
  return ports;
}

/** A real nats-server on loopback. */
export class NatsServer {
  child!: ChildProcess;
  private readonly config = join(scratchFolder(), 'nats.conf');

  constructor(
    readonly name: string,
    readonly port: number,
    cluster: string,
  ) {
    const store = JSON.stringify(scratchFolder());
    writeFileSync(
      this.config,
      `server_name: ${name}\nlisten: "127.0.0.1:${port}"\njetstream { store_dir: ${store} }\n${cluster}`,
    );
    atEnd(() => this.kill());
  }

  get url() {
    return `nats://127.0.0.1:${this.port}`;
  }

  async start() {
    // Debian puts it in /usr/sbin, which is not on an ordinary user's PATH.
    const env = { PATH: `${process.env.PATH}:/usr/sbin` };
    this.child = spawn('nats-server', ['-c', this.config], { env, stdio: ['ignore', 'ignore', 'pipe'] });
    await once(this.child, 'spawn').catch(() =>
      Promise.reject(new Error('Install nats-server to run these tests')),
    );
    let log = '';
    this.child.stderr!.on('data', (text) => (log += text));
    await until(() => expect(log).toContain('Server is ready'));
    return this;
  }

  async kill() {
    if (this.child?.pid === undefined || this.child.exitCode !== null || this.child.signalCode !== null)
      return;
    this.child.kill('SIGKILL');
    await once(this.child, 'exit');
  }
}

export async function startNats(count: 1 | 3): Promise<NatsServer[]> {
  const ports = await freePorts(count * 2);
  const routes = ports.slice(count).map((port) => `127.0.0.1:${port}`);
  const clusterOf = (index: number) =>
    `cluster { name: test, listen: "${routes[index]}", routes: [${routes.map((route) => `"nats://${route}"`)}] }`;
  const members = ports
    .slice(0, count)
    .map((port, index) => new NatsServer(`n${index}`, port, count > 1 ? clusterOf(index) : ''));
  return Promise.all(members.map((member) => member.start()));
}

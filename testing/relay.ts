import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { atEnd } from './scratch';

/** A TCP proxy in front of one of the tests' own servers, so that a test can cut the connection. */
export class Relay {
  url = '';
  private isCut = false;
  private readonly sockets = new Set<Socket>();

  static async to(target: string): Promise<Relay> {
    const relay = new Relay();
    const url = new URL(target);
    const port = Number(url.port);
    const server = createServer((near) => {
      if (relay.isCut) return void near.destroy();
      const far = connect(port, '127.0.0.1');
      for (const [from, to] of [
        [near, far],
        [far, near],
      ] as const) {
        relay.sockets.add(
          from
            .setNoDelay()
            .on('error', () => {})
            .on('close', () => to.destroy()),
        );
        from.pipe(to);
      }
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    atEnd(() => [server.close(), relay.cut()]);
    url.port = String((server.address() as AddressInfo).port);
    relay.url = url.href;
    return relay;
  }

  cut() {
    this.isCut = true;
    for (const socket of this.sockets) socket.destroy();
    this.sockets.clear();
  }

  mend() {
    this.isCut = false;
  }
}

import { once } from 'node:events';
import { connect, createServer, type Server, type Socket } from 'node:net';
import type { TcpAddress } from './address';
import { reasonOf, type Connection } from './connection';

const CONNECT_TIMEOUT_MS = 5000;
const SOCKET_OPTIONS = { noDelay: true, keepAlive: true, keepAliveInitialDelay: 10_000 };

/** Every outgoing connection reads into this, which spares an allocation of 64 KiB for each reply. */
const INBOX = new Uint8Array(64 * 1024);

export async function connectTcp({ host, port }: TcpAddress, signal: AbortSignal): Promise<Connection> {
  const callback = (length: number): boolean => socket.emit('data', INBOX.slice(0, length)) || true;
  const socket: Socket = connect({
    host,
    port,
    ...SOCKET_OPTIONS,
    onread: { buffer: INBOX, callback },
  }).pause();
  const timer = setTimeout(
    () => socket.destroy(new Error(`No answer from ${host}:${port}`)),
    CONNECT_TIMEOUT_MS,
  );
  try {
    await once(socket, 'connect', { signal });
    // Retrying a closed local port can draw that very port as our own, and would keep its server out.
    if (socket.localPort === port && socket.localAddress === socket.remoteAddress)
      throw new Error('Connected to itself');
    return connectionOf(socket);
  } catch (error) {
    socket.on('error', () => undefined).destroy();
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

export async function listenTcp(
  { host, port }: TcpAddress,
  accept: (connection: Connection) => void,
): Promise<Server> {
  const server = createServer(SOCKET_OPTIONS, (socket) => accept(connectionOf(socket)));
  await once(server.listen(port, host), 'listening');
  // A failed accept, as when descriptors run out, leaves the server listening and the caller to try again.
  return server.on('error', () => undefined);
}

function connectionOf(socket: Socket): Connection {
  let reason = 'Closed by the other end';
  let wanted = true;
  socket.on('error', (error) => (reason = reasonOf(error)));
  return {
    write(bytes) {
      if (!socket.writable || socket.writableLength > 0) return false;
      // A copy from Node's pool is cheaper than moving a small array out of the heap.
      socket.write(Buffer.from(bytes));
      return true;
    },
    destroy(gently) {
      wanted = false;
      // After an orderly close the kernel would go on trying to deliver a control, however late.
      if (socket.writable && !gently) socket.resetAndDestroy();
      else socket.destroy();
      return Promise.resolve();
    },
    listen(onData, onEnd) {
      socket.on('data', (bytes: Uint8Array) => wanted && onData(bytes)).resume();
      socket.once('end', () => wanted && onEnd(reason)).once('close', () => wanted && onEnd(reason));
    },
  };
}

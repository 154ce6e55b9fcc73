import { once } from 'node:events';
import { connect, createServer, type Server, type Socket } from 'node:net';
import type { TcpAddress } from './address';
import { reasonOf, type LineConnection } from './connection';

const CONNECT_TIMEOUT_MS = 5000;
const SOCKET_OPTIONS = { noDelay: true, keepAlive: true, keepAliveInitialDelay: 10_000 };

/** Every outgoing connection reads into this, which spares an allocation of 64 KiB for each reply. */
const READ_BUFFER = new Uint8Array(64 * 1024);

export async function connectTcp({ host, port }: TcpAddress, signal: AbortSignal): Promise<LineConnection> {
  const callback = (length: number): boolean => socket.emit('data', READ_BUFFER.slice(0, length)) || true;
  const onread = { buffer: READ_BUFFER, callback };
  const socket: Socket = connect({ host, port, ...SOCKET_OPTIONS, onread }).pause();
  const timer = setTimeout(
    () => socket.destroy(new Error(`No answer from ${host}:${port}`)),
    CONNECT_TIMEOUT_MS,
  );
  try {
    await once(socket, 'connect', { signal });
    // Retrying a closed local port can pick that same port as our own, which would keep its server from listening.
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
  accept: (connection: LineConnection) => void,
): Promise<Server> {
  const server = createServer(SOCKET_OPTIONS, (socket) => accept(connectionOf(socket)));
  await once(server.listen(port, host), 'listening');
  // A failed accept, as when descriptors run out, leaves the server listening and the caller to try again.
  return server.on('error', () => undefined);
}

function connectionOf(socket: Socket): LineConnection {
  let reason = 'Closed by the other end';
  let active = true;
  socket.on('error', (error) => (reason = reasonOf(error)));
  return {
    write(bytes) {
      if (!socket.writable || socket.writableLength > 0) return false;
      // A copy from Node's pool is cheaper than moving a small array out of the heap.
      socket.write(Buffer.from(bytes));
      return true;
    },
    destroy(graceful) {
      active = false;
      // After an orderly close the kernel would go on trying to deliver a control, however late.
      if (socket.writable && !graceful) socket.resetAndDestroy();
      else socket.destroy();
      return Promise.resolve();
    },
    listen(onData, onEnd) {
      socket.on('data', (bytes: Uint8Array) => active && onData(bytes)).resume();
      socket.once('end', () => active && onEnd(reason)).once('close', () => active && onEnd(reason));
    },
  };
}

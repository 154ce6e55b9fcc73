import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { Subscriber } from './subscriber';

async function connected() {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  const client = new WebSocket(`ws://127.0.0.1:${(server.address() as AddressInfo).port}`);
  const [[socket]] = await Promise.all([once(server, 'connection'), once(client, 'open')]);
  onTestFinished(() => void [client.terminate(), server.close()]);
  return { client, socket: socket as WebSocket, subscriber: new Subscriber(socket, {} as never) };
}

test('a console that stops reading is cut off, and what waits for it is bounded', async () => {
  const { client, socket, subscriber } = await connected();
  client.pause();
  const mebibyte = JSON.stringify('x'.repeat(2 ** 20));
  for (let sent = 0; sent < 64; sent++) {
    subscriber.queue(mebibyte);
    subscriber.flush();
  }
  expect(socket.bufferedAmount).toBeLessThan(10 * 2 ** 20);
  await once(socket, 'close');
});

test('a console whose machine has gone, and answers no ping, is cut off', async () => {
  const { client, socket, subscriber } = await connected();
  client.pause();
  for (let beat = 0; beat < 60; beat++) subscriber.sendHeartbeat();
  expect(socket.readyState).toBe(WebSocket.OPEN);
  subscriber.sendHeartbeat();
  expect(socket.readyState).toBe(WebSocket.CLOSING);
});

import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { CommandClient, MAX_LISTED_COMMANDS } from '../commands/command-client';
import { LiveFeed } from './live-feed';

const STATUS = { code: 'YSU', live: true, cause: null, since: 0, lines: {} };
const COMMAND = { station: 'YSU', action: 'route.set', element: '1A-1T', kind: 'route' } as const;
/** The server's clock is an hour ahead of the browser's. */
const SKEW_MS = 3_600_000;

class FakeSocket {
  onmessage: any;
  onclose: any;
  sent: any[] = [];
  closed = false;
  n = 0;
  send = (json: any) => void this.sent.push(JSON.parse(json));
  close = () => void (this.closed = true);

  emit(event: string, data: object = {}, lateMs = 0) {
    this.onmessage?.({
      data: JSON.stringify({ event, data, n: ++this.n, now: Date.now() + SKEW_MS - lateMs }),
    });
  }

  greet(states: string) {
    this.emit('hello', { territory: 1, stations: [STATUS], commands: [] });
    this.emit('snapshot', { stations: [{ ...STATUS, picture: [[0, states]], ldts: null }] });
  }
}

let sockets: FakeSocket[];
let socket: FakeSocket;
let feed: LiveFeed;
let unwatch: () => void;
const raw = () => feed.reading('YSU').raw(0);

beforeEach(() => {
  vi.useFakeTimers();
  sockets = [];
  feed = new LiveFeed(() => sockets[sockets.push((socket = new FakeSocket())) - 1]!);
  unwatch = feed.watch(['YSU']);
  feed.connection.open();
  socket.greet('04');
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test('a socket that falls silent is given up within 3 s, and the next brings a fresh picture', () => {
  vi.advanceTimersByTime(2000);
  expect(raw()).toBe(4);
  vi.advanceTimersByTime(600);
  expect([raw(), feed.reading('YSU').status.cause, socket.closed]).toEqual([null, 'disconnected', true]);

  vi.advanceTimersByTime(1000);
  expect(sockets).toHaveLength(2);
  socket.emit('hello', { territory: 1, stations: [STATUS], commands: [] });
  expect(socket.sent).toEqual([{ event: 'watch', data: { stations: ['YSU'] } }]);
  expect(raw()).toBeNull();
  socket.emit('snapshot', { stations: [{ ...STATUS, picture: [[0, '01']], ldts: null }] });
  expect(raw()).toBe(1);
});

test('messages that keep coming, but ever later, are not taken for a live picture', () => {
  for (let lateMs = 0; lateMs <= 3000; lateMs += 300) {
    vi.advanceTimersByTime(500);
    sockets[0]!.emit('heartbeat', {}, lateMs);
  }
  expect(raw()).toBeNull();
});

test('clocks that drift apart cost no connection', () => {
  for (let beat = 0; beat < 4000; beat++) {
    vi.advanceTimersByTime(1000);
    socket.emit('heartbeat', {}, beat * 0.9);
  }
  expect([raw(), sockets.length]).toEqual([4, 1]);
});

test('a missing message voids the picture', () => {
  socket.n++;
  socket.emit('heartbeat');
  expect(raw()).toBeNull();
});

test('a station that was out of view shows nothing until its new snapshot', async () => {
  unwatch();
  await Promise.resolve();
  socket.emit('snapshot', { stations: [{ ...STATUS, picture: [[0, '04']], ldts: null }] });
  feed.watch(['YSU']);
  expect(raw()).toBeNull();
  await Promise.resolve();
  expect(socket.sent.map(({ data }) => data.stations)).toEqual([['YSU'], [], ['YSU']]);
});

describe('a command', () => {
  function clientWith(answer: () => Promise<Response>) {
    const fetch = vi.fn<typeof globalThis.fetch>(answer);
    vi.stubGlobal('fetch', fetch).stubGlobal('location', { origin: 'http://127.0.0.1' });
    return { client: new CommandClient(feed), fetch };
  }
  const accepted = async () => Response.json({}, { status: 202 });

  test("carries the server's time and a key of its own", async () => {
    const { client, fetch } = clientWith(accepted);
    await client.send(COMMAND);
    await client.send(COMMAND);
    const [first, second] = fetch.mock.calls.map(([request]) => request as Request);
    expect(await first.json()).toEqual({
      ...COMMAND,
      issuedAt: new Date(Date.now() + SKEW_MS).toISOString(),
    });
    expect(first.headers.get('idempotency-key')).not.toBe(second.headers.get('idempotency-key'));
  });

  test('is not sent without a connection, then or later', async () => {
    const { client, fetch } = clientWith(accepted);
    socket.onclose({ code: 1006 });
    await client.send(COMMAND);
    vi.advanceTimersByTime(1000);
    socket.greet('04');
    await vi.advanceTimersByTimeAsync(1000);
    expect([feed.connected, fetch.mock.calls]).toEqual([true, []]);
    expect(client.latest).toMatchObject([{ status: 'refused', explanation: { code: 'disconnected' } }]);
  });

  test('is not sent from a tab that has just woken, before its timers have run', async () => {
    const { client, fetch } = clientWith(accepted);
    vi.clearAllTimers();
    vi.advanceTimersByTime(60_000);
    await client.send(COMMAND);
    expect(fetch).not.toHaveBeenCalled();
  });

  test('that gets no answer is unknown, and is not tried again', async () => {
    const { client, fetch } = clientWith(() => Promise.reject(new TypeError('Failed to fetch')));
    await client.send(COMMAND);
    await vi.advanceTimersByTimeAsync(60_000);
    expect(fetch).toHaveBeenCalledOnce();
    expect(client.latest).toMatchObject([{ status: 'unknown' }]);
  });

  test('is forgotten once enough later ones have come', () => {
    const { client } = clientWith(accepted);
    const facts = Array.from({ length: 1000 }, (_, id) => ({
      type: 'command',
      command: { ...COMMAND, id: `${id}` },
    }));
    client.handleMessage({ event: 'facts', data: { facts } } as any);
    expect([client.latest.length, client.latest[0]!.id]).toEqual([MAX_LISTED_COMMANDS, '999']);
  });
});

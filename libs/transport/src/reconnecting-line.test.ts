import { readdirSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { Pty, ptyPair } from '../../../testing/pty';
import { farEndOf, type Address } from './address';
import { ReconnectingLine } from './reconnecting-line';

const ANY_PORT: Address = { type: 'tcp-listen', host: '127.0.0.1', port: 0 };
const until = (condition: () => boolean) => expect.poll(condition, { interval: 1 }).toBe(true);

function watch(address: Address) {
  const events: string[] = [];
  const reasons: string[] = [];
  const data: number[] = [];
  const line = new ReconnectingLine(
    address,
    {
      onOpen: () => events.push('open'),
      onClose: (reason) => (events.push('close'), reasons.push(reason)),
      onData: (bytes) => data.push(...bytes),
    },
    { min: 2, max: 10 },
  );
  onTestFinished(() => line.close());
  return { line, events, reasons, data };
}

async function connectedPair() {
  const listener = watch(ANY_PORT);
  await listener.line.started;
  const caller = watch(farEndOf(listener.line.address));
  await until(() => caller.line.isOpen && listener.line.isOpen);
  return { listener, caller };
}

test('TCP carries bytes both ways, on a port that the system chose', async () => {
  const { listener, caller } = await connectedPair();
  caller.line.write(Uint8Array.of(2, 3));
  listener.line.write(Uint8Array.of(0xff));
  await expect.poll(() => [listener.data, caller.data]).toEqual([[2, 3], [0xff]]);
});

test.each(['caller', 'listener'] as const)(
  'a reset by the %s closes the line and opens it again',
  async (end) => {
    const pair = await connectedPair();
    pair[end].line.reset();
    expect(pair[end].events).toEqual(['open']);
    await expect
      .poll(() => [pair.caller.events, pair.listener.events])
      .toEqual([
        ['open', 'close', 'open'],
        ['open', 'close', 'open'],
      ]);
  },
);

test('what is written while the line is closed never arrives', async () => {
  const { listener, caller } = await connectedPair();
  await listener.line.close();
  await until(() => caller.reasons.some((reason) => reason.includes('ECONNREFUSED')));
  expect(caller.line.write(Uint8Array.of(1))).toBe(false);

  const returned = watch(listener.line.address);
  await until(() => caller.line.isOpen);
  caller.line.write(Uint8Array.of(2));
  await expect.poll(() => returned.data).toEqual([2]);
});

test('a listening line waits for its port to be free, and says why meanwhile', async () => {
  const first = watch(ANY_PORT);
  await first.line.started;
  const second = watch(first.line.address);
  expect(await second.line.started).toEqual({ ok: false, problem: expect.stringContaining('EADDRINUSE') });
  await first.line.close();
  watch(farEndOf(first.line.address));
  await until(() => second.line.isOpen);
  expect(second.events).toEqual(['close', 'open']);
});

test('a new caller replaces the one before', async () => {
  const { listener } = await connectedPair();
  watch(farEndOf(listener.line.address));
  await expect.poll(() => listener.events.slice(0, 3)).toEqual(['open', 'close', 'open']);
  expect(listener.reasons[0]).toBe('Replaced by a new connection');
});

test('a serial line carries every byte value unchanged', async () => {
  const cable = ptyPair();
  onTestFinished(cable.close);
  const [a, b] = [cable.a, cable.b].map(({ path }) => watch({ type: 'serial', path, baud: 9600 }));
  await until(() => a!.line.isOpen && b!.line.isOpen);
  const everyByte = Array.from({ length: 256 }, (_, byte) => byte);
  a!.line.write(Uint8Array.from(everyByte));
  await expect.poll(() => b!.data).toEqual(everyByte);
  expect(a!.data).toEqual([]);
});

test('a serial line that nobody drains is closed, not queued for', async () => {
  const pty = new Pty();
  onTestFinished(() => pty.close());
  const { line, events } = watch({ type: 'serial', path: pty.path, baud: 9600 });
  await until(() => line.isOpen);
  let accepted = 0;
  while (accepted < 1000 && line.write(new Uint8Array(500))) accepted++;
  expect(accepted).toBeLessThan(1000);
  await expect.poll(() => events).toEqual(['open', 'close', 'open']);
});

test('a serial device vanishes and returns 100 times, noticed without a write and with no leak', async () => {
  const pty = new Pty();
  onTestFinished(() => pty.close());
  const { line, data } = watch({ type: 'serial', path: pty.path, baud: 9600 });
  await until(() => line.isOpen);
  const descriptorsBefore = readdirSync('/dev/fd').length;

  for (let round = 1; round <= 100; round++) {
    pty.unplug();
    await until(() => !line.isOpen);
    pty.plug();
    await until(() => line.isOpen);
    pty.write(Uint8Array.of(round));
    await until(() => data.at(-1) === round);
  }
  expect(readdirSync('/dev/fd').length).toBeLessThanOrEqual(descriptorsBefore);
});

import { expect, test } from 'vitest';
import { farEndOf, formatAddress, parseAddress } from './address';

test.each([
  ['tcp://127.0.0.1:7001', { type: 'tcp', host: '127.0.0.1', port: 7001 }],
  ['tcp-listen://[::1]:0', { type: 'tcp-listen', host: '::1', port: 0 }],
  [' TCP://localhost:4001/?baud=2400', { type: 'tcp', host: 'localhost', port: 4001, baud: 2400 }],
  ['serial:///dev/ttyS1?baud=19200', { type: 'serial', path: '/dev/ttyS1', baud: 19200 }],
  ['serial://COM3', { type: 'serial', path: 'COM3', baud: 9600 }],
  ['serial:///COM3', { type: 'serial', path: 'COM3', baud: 9600 }],
] as const)('reads %s and writes it back', (text, address) => {
  expect(parseAddress(text)).toEqual({ ok: true, address });
  expect(parseAddress(formatAddress(address))).toEqual({ ok: true, address });
});

test.each([
  ['127.0.0.1:7001', 'must look like'],
  ['udp://127.0.0.1:7001', 'must look like'],
  ['tcp://127.0.0.1', 'needs a host and a port'],
  ['tcp://127.0.0.1:70000', 'over 65535'],
  ['serial://', 'names no device'],
  ['serial:///dev/ttyS1?baud=fast', 'baud rate from'],
  ['serial:///dev/ttyS1?parity=even', '"parity"'],
])('refuses %s and says why', (text, why) => {
  expect(parseAddress(text)).toEqual({ ok: false, problem: expect.stringContaining(why) });
});

test('the far end listens where we connect, and connects where we listen', () => {
  expect(farEndOf({ type: 'tcp', host: '127.0.0.1', port: 1 })).toEqual({
    type: 'tcp-listen',
    host: '127.0.0.1',
    port: 1,
  });
  expect(farEndOf({ type: 'tcp-listen', host: '0.0.0.0', port: 1 })).toEqual({
    type: 'tcp',
    host: '127.0.0.1',
    port: 1,
  });
});

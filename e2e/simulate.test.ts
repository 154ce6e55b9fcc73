import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { gwanje, ROOT, territoryFile } from '../testing/gwanje';

const MINIMAL = readFileSync(join(ROOT, 'examples/minimal.yaml'), 'utf8');

test('simulate calls a listening centre, says what it is sent, and stops when asked', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const address = `tcp-listen://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const text = MINIMAL.replace(/tcp:.*/, address)
    .replace('concentrator', 'ldts-eis')
    .replace(', stationNo: 1', '');
  const child = spawn(process.execPath, [join(ROOT, 'dist/gwanje.js'), 'simulate', territoryFile(text)]);
  onTestFinished(() => void child.kill());
  let output = '';
  child.stdout.on('data', (more) => (output += more));

  const [socket] = (await once(server, 'connection')) as [Socket];
  await expect.poll(() => output).toContain('Simulating 1 station of Minimal');
  socket
    .on('error', () => {})
    .write(Buffer.from('02 04 02 30 03 01 2C 01 D1 A8 03'.replaceAll(' ', ''), 'hex'));
  await expect.poll(() => output).toContain('YSU: route.set ID 300 - refused: No such element has ID 300');
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('simulate names a serial port that is not there', async () => {
  const missing = join(ROOT, 'no-such-port');
  const { code, stderr } = await gwanje([
    'simulate',
    territoryFile(MINIMAL.replace(/tcp:.*/, `serial://${missing}`)),
  ]);
  expect([code, stderr]).toEqual([1, expect.stringContaining(`link YSU: cannot open serial://${missing}`)]);
});

import { readTerritory } from '@gwanje/territory';
import { parseAddress } from '@gwanje/transport';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const isAccepted = (main: string) =>
  readTerritory(
    JSON.stringify({
      format: 1,
      name: 'Test',
      timeZone: 'Asia/Seoul',
      stations: [{ code: 'A', name: 'A', elements: [{ kind: 'mode', name: 'MODE' }] }],
      links: [{ name: 'A', profile: 'ldts-eis', stations: [{ code: 'A' }], main }],
    }),
  ).territory !== undefined;

test('a territory takes exactly the addresses that a line can be opened on', () => {
  const parts = [
    ['tcp://', 'tcp://', ' TCP://', 'tcp-listen://', 'serial://', 'udp://', 'tcp:', ''],
    ['127.0.0.1', 'ts_1.local', '[::1]', '::1', 'me@host', '역', '/dev/ttyS1', 'COM3', '/', ''],
    [':1', ':7001', ':7001/', ':65535', ':65536', ':7001/x', ':', ''],
    ['', '', '?', '?baud=9600', '?baud=09600', '?baud=9', '?baud=10000000', '?baud=x', '?parity=even', '#x'],
  ];
  const addresses = fc.tuple(...parts.map((each) => fc.constantFrom(...each))).map((each) => each.join(''));
  fc.assert(
    fc.property(addresses, (address) => isAccepted(address) === parseAddress(address).ok),
    { seed: 1, numRuns: 600 },
  );
});

test('a territory refuses port 0, which no station could connect to', () => {
  expect(['1', '0'].map((port) => isAccepted(`tcp-listen://127.0.0.1:${port}`))).toEqual([true, false]);
});

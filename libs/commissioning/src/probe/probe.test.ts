import {
  DEFAULT_DIALECT,
  fromHex,
  STANDARD_PROFILES,
  type Dialect,
  type Instruction,
  type Profile,
} from '@gwanje/protocol';
import { readTerritory } from '@gwanje/territory';
import { expect, test } from 'vitest';
import { SimulatedBench } from '../port/testing/simulated-bench';
import { describeFinding } from './link-entry';
import { probe } from './probe';

interface Setup {
  dialect?: Partial<Dialect>;
  stationNos?: number[];
  baud?: number;
  firstId?: number;
}

function station(profile: Profile, { dialect, stationNos = [1], baud, firstId = 0 }: Setup = {}) {
  const acted: Instruction[] = [];
  const elementIds = Array.from({ length: 20 }, (_, index) => firstId + index);
  const device = { stateOf: () => 3, handle: (each: Instruction) => void acted.push(each) };
  const stations = stationNos.map((stationNo) => ({ stationNo, elementIds, eisId: firstId + 2, device }));
  const bench = new SimulatedBench({
    profile,
    dialect: { ...DEFAULT_DIALECT, ...dialect },
    lines: { main: { baud } },
    stations,
  });
  const bauds = baud ? [9600, 19_200, 4800, 1200] : [undefined];
  return { bench, acted, run: () => probe({ bauds, open: async (rate) => bench.port('main', rate) }) };
}

/** Makes the station ignore frames that it cannot read. */
const neverNak = (bench: SimulatedBench) => {
  bench.fromStation = (write) => (write.bytes[3] === 0x41 ? [] : [write]);
};

test.each(STANDARD_PROFILES)(
  'finds every dialect of %s, whether or not the station NAKs, with polls and scans alone',
  async (profile) => {
    const numbered = profile === 'concentrator';
    let round = 0;
    for (const crc of ['umts', 'arc', 'modbus'] as const)
      for (const byteOrder of ['big', 'little'] as const)
        for (const lengthCountsStationNo of numbered ? [false, true] : [false])
          for (const naks of [true, false]) {
            const stationNo = (round++ % 5) + 1;
            const dialect = { crc, byteOrder, lengthCountsStationNo };
            const { bench, acted, run } = station(profile, { dialect, stationNos: [stationNo] });
            if (!naks) neverNak(bench);
            const finding = await run();
            expect(finding).toMatchObject({ profile, dialect, stationNos: numbered ? [stationNo] : [] });
            expect(finding.undetermined.map(({ setting }) => setting)).toEqual(
              numbered || profile === 'monitor' ? ['trainDigits'] : [],
            );
            const codes = new Set(bench.written.filter((bytes) => bytes[0] === 2).map((bytes) => bytes[3]));
            expect([codes, acted]).toEqual([new Set(profile === 'monitor' ? [] : [0x10, 0x20, 0x60]), []]);
            expect(bench.nowMs).toBeLessThan(10_000);
          }
  },
);

test.each(['ldts-eis', 'concentrator', 'monitor'] as const)(
  'finds the baud rate of a %s station',
  async (profile) => {
    const { run } = station(profile, { baud: 1200, stationNos: [2], dialect: { crc: 'modbus' } });
    expect(await run()).toMatchObject({ profile, baud: 1200, dialect: { crc: 'modbus' } });
  },
);

test('finds a station that takes most of ΔS to answer', async () => {
  const { bench, run } = station('concentrator', {
    stationNos: [4],
    dialect: { crc: 'arc', byteOrder: 'little' },
  });
  bench.end.port().misbehave({ delayRepliesMs: 900 });
  expect(await run()).toMatchObject({ stationNos: [4], dialect: { crc: 'arc', byteOrder: 'little' } });
});

test('finds all the stations of a line and their train digits, and prints an entry that checks', async () => {
  const { bench, run } = station('concentrator', { stationNos: [2, 5], dialect: { trainDigits: 'uint16' } });
  bench.end.port(1).trainsChanged([{ trackId: 9, number: 'A0234' }]);
  const stations = [2, 5].map(
    (no) => `  - { code: STN${no}, name: S${no}, elements: [{ kind: mode, name: M }] }`,
  );
  const entry = describeFinding(await run(), 'tcp://[::1]:7001');
  const { territory, problems } = readTerritory(
    ['format: 1', 'name: T', 'timeZone: UTC', 'stations:', ...stations, entry].join('\n'),
  );
  expect(problems).toEqual([]);
  expect(territory!.links[0]).toMatchObject({
    stations: [{ stationNo: 2 }, { stationNo: 5 }],
    dialect: { trainDigits: 'uint16' },
  });
});

test('finds the byte order of a station whose IDs start high, and that refuses other ranges', async () => {
  const { bench, run } = station('ldts-eis', { firstId: 1000, dialect: { byteOrder: 'little' } });
  bench.end.port().misbehave({
    tamper: (answer, request) => [
      request?.type === 'baseScan' && (request.first < 1000 || request.last > 1019)
        ? { ...answer, reply: { type: 'nak' } }
        : answer,
    ],
  });
  expect(await run()).toMatchObject({ dialect: { byteOrder: 'little' }, undetermined: [] });
});

test('lists the settings that it could not determine', async () => {
  const { bench, run } = station('ldts-eis');
  bench.end.port().misbehave({ tamper: (answer, request) => (request?.type === 'poll' ? [answer] : []) });
  expect(describeFinding(await run(), 'tcp://127.0.0.1:7001')).toMatch(
    /not tell profile.*\n.*not tell byteOrder/,
  );
});

test.each<[string, (bench: SimulatedBench) => unknown]>([
  ['not one byte came back', () => {}],
  ['the line echoes', (bench) => (bench.toStation = (bytes) => (bench.sendToMaster('main', bytes), bytes))],
  [
    'bytes came, but no frame',
    (bench) => (bench.everyStep = () => bench.sendToMaster('main', fromHex('FE 02 80'))),
  ],
  [
    'another master',
    (bench) => (bench.everyStep = () => bench.sendToMaster('main', fromHex('02 00 01 20 C0 06 03'))),
  ],
  [
    'takes none of our polls',
    (bench) => bench.end.port().misbehave({ tamper: (answer) => [{ ...answer, reply: { type: 'nak' } }] }),
  ],
])('fails with "%s"', async (words, spoil) => {
  const { bench, run } = station('ldts-eis');
  bench.end.port().misbehave({ silent: true });
  spoil(bench);
  await expect(run()).rejects.toThrow(words);
  expect(bench.nowMs).toBeLessThan(10_000);
});

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { StationEnd, type StationOutput } from '@gwanje/link';
import { DEFAULT_DIALECT, type Dialect, type Instruction } from '@gwanje/protocol';
import { farEndOf, formatAddress, ReconnectingLine, type Address } from '@gwanje/transport';
import { describe, expect, test } from 'vitest';
import { gwanje, territoryFile } from '../testing/gwanje';
import { ptyPair } from '../testing/pty';
import { atEnd, scratchFolder } from '../testing/scratch';

const ANY_PORT: Address = { type: 'tcp-listen', host: '127.0.0.1', port: 0 };

/** A station of a concentrator link, on a real line. */
async function station(address: Address, dialect: Partial<Dialect> = {}, stationNo = 3) {
  const acted: Instruction[] = [];
  const device = {
    stateOf: (id: number) => [0x10, 0x01][id],
    handle: (each: Instruction) => void acted.push(each),
  };
  const stations = [{ stationNo, elementIds: [0, 1], device }];
  const end = new StationEnd({
    profile: 'concentrator',
    dialect: { ...DEFAULT_DIALECT, ...dialect },
    stations,
  });
  let timer: NodeJS.Timeout | undefined;
  const step = ({ writes, deadline }: StationOutput) => {
    for (const { bytes } of writes) line.write(bytes);
    clearTimeout(timer);
    if (deadline < Infinity)
      timer = setTimeout(() => step(end.tick(performance.now())), deadline - performance.now());
  };
  const line = new ReconnectingLine(
    address,
    {
      onOpen: () => step(end.lineOpened('main', performance.now())),
      onClose: () => step(end.lineClosed('main', performance.now())),
      onData: (bytes) => step(end.receive('main', bytes, performance.now())),
    },
    { min: 50, max: 200 },
  );
  atEnd(() => line.close());
  await line.started;
  return { acted, farEnd: formatAddress(farEndOf(line.address)) };
}

async function freeAddress() {
  const line = new ReconnectingLine(ANY_PORT, { onOpen() {}, onClose() {}, onData() {} });
  await line.started;
  await line.close();
  return line.address;
}

const territoryOn = (main: string) =>
  territoryFile({
    format: 1,
    name: 'Bench',
    timeZone: 'Asia/Seoul',
    stations: [
      {
        code: 'A',
        name: 'A',
        elements: [
          { kind: 'mode', name: 'MODE' },
          { kind: 'switch', name: '21' },
        ],
      },
    ],
    links: [{ name: 'A', profile: 'concentrator', stations: [{ code: 'A', stationNo: 3 }], main }],
  });

describe.concurrent('gwanje', () => {
  const dialect = { crc: 'modbus', byteOrder: 'little' } as const;
  const found = { ok: true, profile: 'concentrator', stationNo: 3, dialect };

  test('probe finds a station that it calls', async () => {
    const { farEnd, acted } = await station(ANY_PORT, dialect);
    const { code, stdout } = await gwanje(['probe', farEnd, '--json']);
    expect([code, JSON.parse(stdout), acted]).toMatchObject([0, found, []]);
  });

  test('probe finds a station that calls it', async () => {
    const { farEnd } = await station(farEndOf(await freeAddress()), dialect);
    expect((await gwanje(['probe', farEnd])).stdout).toContain(
      `main: ${farEnd}\n    dialect: { crc: modbus, byteOrder: little`,
    );
  });

  test('probe finds a station on a serial port', async () => {
    const cable = ptyPair();
    atEnd(cable.close);
    // Any other number is sought only after every baud rate has been tried with this one.
    await station({ type: 'serial', path: cable.b.path, baud: 19_200 }, dialect, 1);
    const { stdout } = await gwanje(['probe', cable.a.address(19_200), '--json']);
    expect(JSON.parse(stdout)).toMatchObject({ ...found, stationNo: 1, baud: 19_200 });
  });

  test('probe names the cause when the line will not open, and refuses what is no address', async () => {
    const closed = await gwanje(['probe', `serial://${scratchFolder()}/tty`]);
    expect(closed).toMatchObject({ code: 1, stderr: expect.stringContaining('No such file') });
    expect(await gwanje(['probe', 'station'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('tcp://HOST:PORT'),
    });
  });

  test('conform fails a station with another CRC, says which, and writes both reports', async () => {
    const { farEnd, acted } = await station(ANY_PORT, { crc: 'arc' });
    const report = join(scratchFolder(), 'report');
    const { code } = await gwanje([
      'conform',
      territoryOn(farEnd),
      '--link',
      'A',
      '--report',
      `${report}.html`,
    ]);
    const { ok, items } = JSON.parse(readFileSync(`${report}.json`, 'utf8'));
    expect([code, ok, items[0].verdict, acted]).toEqual([1, false, 'fail', []]);
    expect(readFileSync(`${report}.html`, 'utf8')).toContain('it is right for crc: arc');
  });

  test('decode prints a line for each frame, and exits with 1 for a bad one', async () => {
    const capture = join(scratchFolder(), 'capture.log');
    writeFileSync(capture, 'TX 02 00 01 20 00 48 03\n');
    const good = await gwanje(['decode', capture, '--json']);
    expect([good.code, JSON.parse(good.stdout)]).toMatchObject([
      0,
      { ok: true, seq: 1, type: 0x20, dialect: { crc: 'arc' } },
    ]);
    const bad = await gwanje(['decode', capture, '--crc', 'umts', '--lang', 'ko']);
    expect(bad).toMatchObject({ code: 1, stdout: expect.stringContaining('^^ byte 4: CRC 불일치') });
  });
});

import type { LineName } from '@gwanje/contract';
import { DEFAULT_DIALECT, fromHex, type Instruction, type Profile, toHex } from '@gwanje/protocol';
import { expect, test } from 'vitest';
import { frame } from '../testing/scripted-master';
import type { StationOutput } from './far-end';
import { StationEnd } from './station-end';

const SET_ROUTE = '30 03 01 2C 01';
const framesOf = ({ writes }: StationOutput) => writes.map(({ bytes }) => toHex(bytes));

function station(profile: Profile = 'ldts-eis') {
  const states = [4, 0x3f, 0x67, 1];
  const acted: Instruction[] = [];
  const device = {
    stateOf: (id: number) => states[id],
    handle: (each: Instruction) => void acted.push(each),
  };
  const stations = [{ stationNo: 2, elementIds: [0, 1, 2, 3], eisId: 2, device }];
  const end = new StationEnd({ profile, dialect: DEFAULT_DIALECT, stations });
  const opened = framesOf(end.lineOpened('main', 0));
  const hear = (hex: string, line: LineName = 'main') => framesOf(end.receive(line, fromHex(hex), 0));
  const header = profile === 'concentrator' ? 3 : 2;
  const expectReply = (request: string, reply: string, line?: LineName) =>
    expect(hear(frame(request, header), line)).toEqual([frame(reply, header)]);
  return { end, port: end.port(), acted, opened, hear, expectReply };
}

test('3.4.2 5: answers the start-up, and polls with changes or ACK', () => {
  const { port, acted, hear, expectReply } = station();
  expect(hear('02 00 01 20 C0 06 03')).toEqual(['02 00 01 31 A6 06 03']);
  expectReply('00 10 00 00 00 03 00 04', '00 11 00 02 67');
  expectReply('01 60 00 00 00 03', '01 61 00 00 00 03 04 3F 67 01');
  expectReply('02 40 0C 0B 1E 17 3A 3B', '02 31');
  port.changed(3, 2);
  port.changed(515, 3);
  expect(hear(frame('03 20'))).toEqual(['02 06 03 21 00 03 02 02 03 03 F0 24 03']);
  expect(acted).toMatchObject([{ time: { year: 2012, second: 59 } }]);
});

test('a repeated sequence number gets the previous reply and no second action, unless it is 0', () => {
  const { port, acted, expectReply } = station();
  port.changed(3, 2);
  expectReply(`01 ${SET_ROUTE}`, '01 21 00 03 02');
  port.changed(3, 1);
  expectReply(`01 ${SET_ROUTE}`, '01 21 00 03 02');
  expect(acted).toHaveLength(1);
  expectReply('00 20', '00 21 00 03 01');
  expectReply('00 20', '00 31');
});

test('3.4.2 1: NAKs a wrong CRC, a wrong sequence and a missing ETX, and ignores noise', () => {
  const { end, acted, hear, expectReply } = station();
  expectReply('00 20', '00 31');
  expect(hear('02 00 01 20 C1 06 03')).toEqual([frame('01 41')]);
  expectReply(`05 ${SET_ROUTE}`, '05 41');
  expect(hear('FF 00 55')).toEqual([]);
  expect(hear('02 04 01 30 03')).toEqual([]);
  expect([framesOf(end.tick(999)), framesOf(end.tick(1000))]).toEqual([[], [frame('01 41')]]);
  expect(acted).toEqual([]);
});

test('a request that comes a byte at a time behind noise is answered once', () => {
  const { hear } = station();
  expect(`02 99 ${frame('01 20')}`.split(' ').flatMap((byte) => hear(byte))).toEqual([frame('01 31')]);
});

test('after a restart it takes nothing until sequence 0', () => {
  const { port, expectReply } = station();
  expectReply(`01 ${SET_ROUTE}`, '01 31');
  port.restart();
  expectReply(`01 ${SET_ROUTE}`, '01 41');
  expectReply('00 20', '00 31');
});

test('an update holds 166 changes, and a flood ends in the right state', () => {
  const { port, hear, expectReply } = station();
  for (let count = 0; count < 167; count++) port.changed(1, 5);
  expectReply('01 20', `01 21 ${'00 01 05'.repeat(166)}`);
  expectReply('02 20', '02 21 00 01 05');
  for (let count = 0; count <= 8192; count++) port.changed(1, count & 0xff);
  expect([hear(frame('03 20')), port.overflowed]).toEqual([[frame('03 21 00 01 00')], 8192]);
});

test('on a concentrator link it answers its own number, and keeps its data off the standby poll', () => {
  const { port, hear, expectReply } = station('concentrator');
  port.event({ number: 11, arg1: 1, arg2: 4 });
  port.trainsChanged([{ trackId: 33, number: 'A0234' }]);
  expect(hear(frame('05 20 01', 3))).toEqual([]);
  expectReply('05 22 02', '05 31 02', 'standby');
  expect(hear(frame('06 20 02', 3))).toEqual(['02 05 06 81 02 00 21 41 02 22 33 1B 03']);
  expect(hear(frame('07 20 02', 3))).toEqual(['02 03 07 51 02 0B 01 04 49 DC 03']);
});

test('an LDTS gives its status, and only an LDTS takes a changeover', () => {
  const { port, acted, expectReply } = station('ctc-ldts');
  expectReply('00 10 00 00 00 03 00 04', '00 11 31');
  port.ldtsStatusChanged(0x13);
  expectReply('01 70 00', '01 31');
  expectReply('02 20', '02 71 13');
  expect(acted).toEqual([{ type: 'changeover', system: 2 }]);
  station().expectReply('01 70 00', '01 41');
});

test('3.5.2 6: on a monitor link it pushes the picture, train numbers and events, and answers nothing', () => {
  const { end, port, opened, hear } = station('monitor');
  const scan = '61 00 00 00 03 04 3F 67 01';
  port.trainsChanged([]);
  port.makerEvent(Uint8Array.of(0xde));
  expect([opened, hear(frame('01 20'))]).toEqual([[frame(`00 ${scan}`)], []]);
  expect(framesOf(end.tick(500))).toEqual([frame(`01 ${scan}`), frame('02 81'), frame('03 51 DE')]);
});

import type { TracedFrame } from '@gwanje/contract';
import { DEFAULT_DIALECT, encodeMessage, type ProtocolMessage, toHex } from '@gwanje/protocol';
import type { Station } from '@gwanje/territory';
import { expect, test } from 'vitest';
import { formatFrameLog } from './frame-log';
import { frameFilter, type FrameFilterLevel } from './frame-filter';
import { MAX_FRAMES, type TappedLink, FrameTrace } from './frame-trace';

const elements = [
  { id: 0, kind: 'mode', name: 'MODE' },
  { id: 3, kind: 'track', name: '21T' },
  { id: 300, kind: 'route', name: '1A-1T' },
];
const link: TappedLink = {
  name: 'YSU',
  profile: 'ldts-eis',
  dialect: DEFAULT_DIALECT,
  stations: [{ station: { code: 'YSU', name: '양수', elements } as Station }],
};
const hexOf = (seq: number, message: ProtocolMessage) => toHex(encodeMessage(message, { seq }, link));

const FRAMES = (
  [
    ['sent', '02 00 01 20 C0 06 03'],
    ['received', '02 00 01 31 A6 06 03'],
    ['sent', '02 04 02 30 03 01 2C 01 D1 A8 03'],
    ['received', hexOf(2, { type: 'nak' })],
    ['sent', '02 04 02 30 03 01 2C 01 D1 A8 03'],
    ['received', hexOf(2, { type: 'ack' })],
    ['sent', hexOf(3, { type: 'poll' })],
    ['received', '02 06 03 21 00 03 02 02 03 03 F0 25 03'],
    ['received', '02 06 03 21 00 03 02 02 03 03 F0 24 03'],
    ['sent', hexOf(4, { type: 'baseScan', first: 0, last: 3 })],
    ['received', hexOf(4, { type: 'scan', first: 0, last: 3, states: Uint8Array.of(4, 0, 0, 3) })],
  ] as const
).map(([direction, hex], index): TracedFrame => ({
  at: 10 * index,
  line: 'main',
  direction,
  hex,
  ok: index !== 7,
}));

const { rows } = new FrameTrace(link).add(FRAMES);

test('a frame is read in the light of the request before it', () => {
  expect(rows.filter(({ repeat }) => repeat).map(({ key }) => key)).toEqual([4]);
  expect(rows[8]).toMatchObject({ replyMs: 20, summary: { en: expect.stringContaining('21T: occupied') } });
});

test.each<[FrameFilterLevel, string, number[]]>([
  ['news', '', [2, 3, 4, 5, 7, 8, 9, 10]],
  ['faults', '', [3, 4, 7]],
  ['all', '21t', [8]],
  ['all', '진로 설정', [2, 4]],
  ['all', 'RX 0x31', [1, 5]],
  ['all', 'd1 a8', [2, 4]],
  ['all', 'C006', [0]],
  ['faults', '1A-1T', [4]],
])('the filter %s "%s"', (level, text, keys) => {
  expect(rows.filter(frameFilter(level, text)).map(({ key }) => key)).toEqual(keys);
});

test('a new connection doubles no frame, and a hole is marked', () => {
  const trace = new FrameTrace(link).add(FRAMES.slice(0, 4));
  trace.interrupt();
  trace.add(FRAMES.slice(2, 6)).interrupt();
  trace.add(FRAMES.slice(8));
  expect(trace.rows.map(({ at }) => at)).toEqual([0, 10, 20, 30, 40, 50, 80, 90, 100]);
  expect(trace.rows.filter(({ afterGap }) => afterGap).map(({ at }) => at)).toEqual([80]);
});

test('only the latest frames are kept', () => {
  const trace = new FrameTrace(link).add(Array(MAX_FRAMES).fill(FRAMES[0])).add(FRAMES);
  expect([trace.rows.length, trace.rows.at(-1)?.hex]).toEqual([MAX_FRAMES, FRAMES.at(-1)?.hex]);
});

test("the log has each frame on a line of its own, in the territory's time", () => {
  expect(
    formatFrameLog(rows.slice(0, 1), { ...link, name: 'A\n02 00' }, 'Asia/Seoul', 'ko').split('\n'),
  ).toEqual([
    expect.stringMatching(/^# link: A 02 00, profile: ldts-eis, crc: umts/),
    '1970-01-01T09:00:00.000+09:00 main    TX 02 00 01 20 C0 06 03  # 폴링',
    '',
  ]);
});

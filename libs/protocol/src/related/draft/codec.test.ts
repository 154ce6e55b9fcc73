import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromHex, toHex } from '../../hex';
import type { ProtocolMessage, MasterRequest } from '../../messages';
import { explainFrame } from '../../protocols';
import { anyByte, anyWord, formatOf, testFraming, umts } from '../../testing/related';
import { draftCodec, draftEnvelope } from './codec';

const FORMAT = formatOf('ldts-eis-draft', { terms: { settings: {}, modeId: 7 } });

function frame(body: string) {
  const covered = Uint8Array.of(fromHex(body).length - 2, ...fromHex(body));
  return Uint8Array.of(2, ...covered, umts(covered), umts(covered) >> 8, 3);
}

test.each<[string, ProtocolMessage]>([
  ['05 10 00 00 00 84', { type: 'baseScan', first: 0, last: 131 }],
  ['05 20', { type: 'poll' }],
  ['05 30 03 01 2C 01', { type: 'control', code: 3, id: 300, state: 1 }],
  ['05 11 01 00 03', { type: 'scan', first: 0, last: 2, states: Uint8Array.of(1, 0, 3) }],
  ['05 21 00 03 02', { type: 'update', changes: [{ id: 3, raw: 2 }] }],
  ['05 31 04', { type: 'update', changes: [{ id: 7, raw: 4 }] }],
  ['05 41', { type: 'ack' }],
  ['05 51', { type: 'nak' }],
])('figures 4 and 5: %s', (body, message) => {
  const codec = draftCodec(FORMAT);
  expect(toHex(codec.encode(message, { seq: 5 }))).toBe(toHex(frame(body)));
  expect(codec.decode(draftEnvelope(FORMAT).read(frame(body)))).toEqual({ ok: true, message });
});

test("a mode change may name its element, and the standard's ACK and base scan are no messages", () => {
  expect(explainFrame(frame('01 31 00 07 04'), FORMAT).gist?.message).toEqual({
    type: 'modeChange',
    changes: [{ id: 7, raw: 4 }],
  });
  expect(explainFrame(frame('01 31'), FORMAT).problem?.code).toBe('wrongLength');
  expect(explainFrame(frame('01 60 00 00 00 01'), FORMAT).problem?.code).toBe('unknownType');
});

test('nothing is truncated', () => {
  const states = new Uint8Array(256);
  const encode = (message: ProtocolMessage) => () => draftCodec(FORMAT).encode(message, { seq: 0 });
  expect(encode({ type: 'scan', first: 0, last: 255, states })).toThrow(RangeError);
  expect(encode({ type: 'baseScan', first: 0, last: 0xffff })).toThrow(RangeError);
  expect(encode({ type: 'changeover', system: 1 })).toThrow(RangeError);
});

testFraming<ProtocolMessage>({
  profile: 'ldts-eis-draft',
  longestFrame: 262,
  anyMessage: fc.oneof(
    fc.record({ type: fc.constantFrom('poll', 'ack', 'nak') }),
    fc.record({ type: fc.constant('control'), code: anyByte, id: anyWord, state: anyByte }),
    fc.tuple(anyWord, fc.nat(254)).map(([first, more]) => ({ type: 'baseScan', first, last: first + more })),
    fc
      .tuple(anyWord, fc.uint8Array({ minLength: 1, maxLength: 255, size: 'max' }))
      .map(([first, states]) => ({ type: 'scan', first, last: first + states.length - 1, states })),
    fc.record({
      type: fc.constant('update'),
      changes: fc.array(fc.record({ id: anyWord, raw: anyByte }), { maxLength: 85 }),
    }),
  ) as fc.Arbitrary<ProtocolMessage>,
  encode: (message, format) => draftCodec(format).encode(message, { seq: 200 }),
  decode(bytes, format, sent) {
    const decoded = draftCodec(format).decode(draftEnvelope(format).read(bytes), {
      ...sent,
      type: 'baseScan',
    } as MasterRequest);
    return decoded.ok && decoded.message;
  },
});

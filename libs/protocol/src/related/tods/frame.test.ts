import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toHex } from '../../hex';
import { decodeTodsFrame, encodeTodsFrame } from './frame';

test('table 7: Active, ahead_TR, ahead_info, next_TR, next_info', () => {
  const ahead = { occupied: true, kind: 'ats', leaving: false } as const;
  const next = { occupied: false, kind: 'ato', leaving: true } as const;
  expect(toHex(encodeTodsFrame([ahead, next]))).toBe('01 01 02 00 81');
  expect(decodeTodsFrame(Uint8Array.of(1, 1, 2, 0, 0x81))).toEqual([ahead, next]);
  expect(toHex(encodeTodsFrame(undefined))).toBe('00 00 00 00 00');
  expect(() => encodeTodsFrame([ahead, next, ahead])).toThrow(RangeError);
});

test('any bytes are a frame that reads back the same, or none', () => {
  const property = fc.property(fc.uint8Array({ minLength: 4, maxLength: 6 }), (bytes) => {
    const tracks = decodeTodsFrame(bytes);
    expect(tracks !== undefined).toBe(bytes.length === 5 && bytes[0] !== 0);
    expect(decodeTodsFrame(encodeTodsFrame(tracks))).toEqual(tracks);
  });
  fc.assert(property, { seed: 1 });
});

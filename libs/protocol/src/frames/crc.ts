import type { CrcVariant } from '../dialect';

// All three variants use the standard's polynomial, x^16 + x^15 + x^2 + 1 (3.4.1).
const MSB_FIRST = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = crc & 0x8000 ? (crc << 1) ^ 0x8005 : crc << 1;
  return crc & 0xffff;
});

const LSB_FIRST = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xa001 : crc >> 1;
  return crc;
});

export function crc16(variant: CrcVariant, bytes: Uint8Array, start = 0, end = bytes.length): number {
  let crc = variant === 'modbus' ? 0xffff : 0;
  if (variant === 'umts') {
    for (let at = start; at < end; at++)
      crc = ((crc << 8) & 0xffff) ^ (MSB_FIRST[(crc >> 8) ^ (bytes[at] ?? 0)] ?? 0);
  } else {
    for (let at = start; at < end; at++) crc = (crc >> 8) ^ (LSB_FIRST[(crc ^ (bytes[at] ?? 0)) & 0xff] ?? 0);
  }
  return crc;
}

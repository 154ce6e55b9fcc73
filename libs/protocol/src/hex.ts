export function hexByte(byte: number): string {
  return byte.toString(16).toUpperCase().padStart(2, '0');
}

export const hexLiteral = (byte: number): string => `0x${hexByte(byte)}`;

/** As in `02 00 01 20 C0 06 03`. */
export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, hexByte).join(' ');
}

/** The reverse of `toHex`. Throws a RangeError on anything but pairs of hex digits and white space. */
export function fromHex(hex: string): Uint8Array {
  const digits = hex.replace(/\s+/g, '');
  if (digits.length % 2 === 1 || /[^0-9a-f]/i.test(digits))
    throw new RangeError(`Not hex bytes: ${hex.slice(0, 40)}`);
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

import type { ByteOrder } from '../dialect';

/** Throws a RangeError for a value that its field cannot hold, so that none is ever truncated. */
export function checkRange(value: number, max: number): number {
  if (Number.isInteger(value) && value >= 0 && value <= max) return value;
  throw new RangeError(`${value} is not a whole number from 0 to ${max}`);
}

export const bytesOf = (values: readonly number[]): Uint8Array =>
  Uint8Array.from(values, (value) => checkRange(value, 0xff));

/** A number too large for two bytes gives a high byte that `bytesOf` refuses. */
export function wordBytes(value: number, order: ByteOrder): number[] {
  const [high, low] = [Math.floor(value / 256), value % 256];
  return order === 'big' ? [high, low] : [low, high];
}

export function wordAt(bytes: Uint8Array, at: number, order: ByteOrder): number {
  const [first, second] = [bytes[at] ?? 0, bytes[at + 1] ?? 0];
  return order === 'big' ? (first << 8) | second : (second << 8) | first;
}

/** Reads a list whose entries each take `size` bytes. */
export const entriesIn = <Entry>(
  { length }: Uint8Array,
  size: number,
  at: (start: number) => Entry,
): Entry[] => Array.from({ length: Math.floor(length / size) }, (_, index) => at(index * size));

export const inParts = <Item>(items: readonly Item[], size: number): Item[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, part) =>
    items.slice(part * size, (part + 1) * size),
  );

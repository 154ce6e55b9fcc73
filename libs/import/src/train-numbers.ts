import { wireTrainNumber } from '@gwanje/protocol';

const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

/** Gives each code a unique, valid train number that resembles the code as closely as possible. */
export function assignTrainNumbers(
  codes: readonly string[],
  inUse: Iterable<string> = [],
): Map<string, string> {
  const numbers = new Map<string, string>();
  const taken = new Set(inUse);
  const tryAssign = (code: string, number: string): boolean => {
    const onWire = wireTrainNumber(number);
    if (onWire === undefined || taken.has(onWire)) return false;
    taken.add(onWire);
    numbers.set(code, number);
    return true;
  };
  // Valid codes are assigned first, so that none loses its number to a shortened code.
  const unfit = codes.filter((code) => !tryAssign(code, code));
  let serial = 0;
  for (const code of unfit) {
    if (similarNumbers(code).some((number) => tryAssign(code, number))) continue;
    while (!tryAssign(code, (36 ** 4 * 35 + serial++).toString(36).toUpperCase()));
  }
  return numbers;
}

function similarNumbers(code: string): string[] {
  const plain = code.toUpperCase().replace(/[^A-Z0-9]/g, '');
  const digits = /\d{4,}/.exec(plain)?.[0];
  // Long numbers differ in their last digits, and British headcodes in their first characters.
  if (digits === undefined)
    return [plain, plain.slice(0, 5), ...LETTERS.map((letter) => plain.slice(0, 4) + letter)];
  const prefix = /^[A-Z]/.exec(plain)?.[0];
  const tail = digits.slice(-4);
  return [plain, prefix ? prefix + tail : digits.slice(-5), ...LETTERS.map((letter) => letter + tail)];
}

import { wireTrainNumber } from '@gwanje/protocol';

const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

/** Gives each code a train number of its own that the wire can carry, as like the code as can be. */
export function numberTrains(codes: readonly string[], inUse: Iterable<string> = []): Map<string, string> {
  const numbers = new Map<string, string>();
  const taken = new Set(inUse);
  const give = (code: string, number: string): boolean => {
    const onWire = wireTrainNumber(number);
    if (onWire === undefined || taken.has(onWire)) return false;
    taken.add(onWire);
    numbers.set(code, number);
    return true;
  };
  // Codes that fit come first, so that none of them loses its number to a shortened one.
  const unfit = codes.filter((code) => !give(code, code));
  let serial = 0;
  for (const code of unfit) {
    if (likenesses(code).some((number) => give(code, number))) continue;
    while (!give(code, (36 ** 4 * 35 + serial++).toString(36).toUpperCase()));
  }
  return numbers;
}

function likenesses(code: string): string[] {
  const plain = code.toUpperCase().replace(/[^A-Z0-9]/g, '');
  const digits = /\d{4,}/.exec(plain)?.[0];
  // A long number tells trains apart by its end, and a British headcode by its start.
  if (digits === undefined)
    return [plain, plain.slice(0, 5), ...LETTERS.map((letter) => plain.slice(0, 4) + letter)];
  const prefix = /^[A-Z]/.exec(plain)?.[0];
  const tail = digits.slice(-4);
  return [plain, prefix ? prefix + tail : digits.slice(-5), ...LETTERS.map((letter) => letter + tail)];
}

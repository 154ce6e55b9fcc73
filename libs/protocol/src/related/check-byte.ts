import { translate } from '@gwanje/texts';
import type { FrameProblem } from '../explain/explanation';
import { hexLiteral } from '../hex';
import { choice, type SettingDefinition } from './protocol';

const CHECKS = ['xor', 'sum', 'negatedSum'] as const;

/** The paper names a check byte for both older types, and does not say how it is made. */
export const checkSetting = (usual: (typeof CHECKS)[number]): SettingDefinition => choice(CHECKS, usual);

export function checkByte(check: number, bytes: Iterable<number>): number {
  let value = 0;
  for (const byte of bytes) value = CHECKS[check] === 'xor' ? value ^ byte : value + byte;
  return (CHECKS[check] === 'negatedSum' ? -value : value) & 0xff;
}

/** `bytes` end with the check byte, which stands at `offset` of the frame. */
export function checkByteProblem(check: number, bytes: ArrayLike<number>, offset: number): FrameProblem {
  const covered = Array.from(bytes);
  const found = covered.pop() ?? 0;
  const wanted = hexLiteral(checkByte(check, covered));
  const fits = CHECKS.find((_, other) => checkByte(other, covered) === found);
  const hint = fits ? translate('frameError.hint.otherCheck', { fits }) : '';
  const params = { found: hexLiteral(found), check: String(CHECKS[check]), wanted, hint };
  return { code: 'crc', offset, text: translate('frameError.checkByte', params) };
}

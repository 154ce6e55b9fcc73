import type { FrameProblem } from '../explain/explanation';
import { hexLiteral } from '../explain/field-list';
import { text } from '../tables/label';
import { choice, type Setting } from './protocol';

const CHECKS = ['xor', 'sum', 'negatedSum'] as const;

/** The paper names a check byte for both older types, and does not say how it is made. */
export const checkSetting = (usual: (typeof CHECKS)[number]): Setting => choice(CHECKS, usual);

export function checkByte(check: number, bytes: Iterable<number>): number {
  let value = 0;
  for (const byte of bytes) value = CHECKS[check] === 'xor' ? value ^ byte : value + byte;
  return (CHECKS[check] === 'negatedSum' ? -value : value) & 0xff;
}

/** `bytes` end with the check byte, which stands at `offset` of the frame. */
export function checkByteProblem(check: number, bytes: ArrayLike<number>, offset: number): FrameProblem {
  const covered = Array.from(bytes);
  const found = covered.pop() ?? 0;
  const [name, wanted] = [CHECKS[check], hexLiteral(checkByte(check, covered))];
  const fits = CHECKS.find((_, other) => checkByte(other, covered) === found);
  const description = text(
    `The check byte is ${hexLiteral(found)}, but ${name} gives ${wanted}${fits ? `; it is right for check: ${fits}` : ''}`,
    `검사 바이트 불일치: 수신 ${hexLiteral(found)}, ${name} 계산값 ${wanted}${fits ? `. check: ${fits} 설정이면 일치` : ''}`,
  );
  return { code: 'crc', offset, text: description };
}

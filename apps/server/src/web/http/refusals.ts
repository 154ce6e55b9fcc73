import type { Explanation } from '@gwanje/contract';
import { Problem } from './problem';

const MALFORMED = ['invalid-request', 'wrong-element', 'no-such-code', 'same-train'];

/**
 * Control's refusal as an answer: 403 for what this caller may not do, 404 for what is not there,
 * 400 for what could never be right, and otherwise 409.
 */
export function refusal(explanation: Explanation): Problem {
  const { code } = explanation;
  if (code === 'forbidden' || code === 'not-yours') return new Problem(403, explanation);
  return new Problem(MALFORMED.includes(code) ? 400 : code.startsWith('no-such-') ? 404 : 409, explanation);
}

export function unlessRefused<Result extends object>(answer: Result | { refusal: Explanation }): Result {
  if ('refusal' in answer) throw refusal(answer.refusal);
  return answer;
}

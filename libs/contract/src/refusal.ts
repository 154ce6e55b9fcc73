import { render, type TextArgs, type TextKey, type TextParams } from '@gwanje/texts';
import type { Explanation } from './api/commands';

/** Every code that a request can be refused with, and its HTTP status. Programs rely on both. */
const REFUSAL_STATUS = {
  'no-such-station': 404,
} as const;

export type RefusalCode = keyof typeof REFUSAL_STATUS;

/** A sentence of the catalogue: a code or, where a code has several sentences, `code.variant`. */
export type RefusalKey = Extract<TextKey, RefusalCode | `${RefusalCode}.${string}`>;

/** Why something was not done. It is plain JSON, and becomes a sentence only where it is answered or recorded. */
export interface Refusal {
  refused: RefusalKey;
  params?: TextParams;
  /** The IDs of the tags that stand in the way. */
  tags?: string[];
}

export const refuse = <Key extends RefusalKey>(key: Key, ...[params]: TextArgs<Key>): Refusal => ({
  refused: key,
  params,
});

export const isRefusal = (value: unknown): value is Refusal =>
  typeof value === 'object' && value !== null && 'refused' in value;

export const refusalCode = ({ refused }: Refusal): RefusalCode => refused.split('.', 1)[0] as RefusalCode;

export const refusalStatus = (refusal: Refusal): number => REFUSAL_STATUS[refusalCode(refusal)];

/** A refusal in the form that the API and the journal give it: its code, and its sentence in both languages. */
export const explainRefusal = (refusal: Refusal): Explanation => ({
  code: refusalCode(refusal),
  text: render(refusal.refused, refusal.params),
  ...(refusal.tags && { tags: refusal.tags }),
});

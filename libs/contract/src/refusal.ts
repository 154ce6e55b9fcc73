import { render, type TextArgs, type TextKey, type TextParams } from '@gwanje/texts';
import type { Explanation } from './api/commands';

/** Every code that a request can be refused with, and its HTTP status. Programs rely on both. */
const REFUSAL_STATUS = {
  'invalid-request': 400,
  'invalid-territory': 400,
  'no-such-code': 400,
  'same-train': 400,
  'wrong-element': 400,
  'login-required': 401,
  'wrong-login': 401,
  forbidden: 403,
  'not-yours': 403,
  'no-such-area': 404,
  'no-such-board': 404,
  'no-such-call': 404,
  'no-such-command': 404,
  'no-such-element': 404,
  'no-such-export': 404,
  'no-such-import': 404,
  'no-such-item': 404,
  'no-such-login': 404,
  'no-such-route': 404,
  'no-such-run': 404,
  'no-such-station': 404,
  'no-such-tag': 404,
  'no-such-train': 404,
  'no-such-user': 404,
  'no-such-version': 404,
  'not-found': 404,
  'all-stop': 409,
  area: 409,
  'area-merged': 409,
  'area-separate': 409,
  'area-yours': 409,
  'being-set': 409,
  blocked: 409,
  'conflict-changed': 409,
  expired: 409,
  'import-has-errors': 409,
  'import-running': 409,
  'key-reused': 409,
  'last-admin': 409,
  'link-down': 409,
  mode: 409,
  'no-dts-number': 409,
  'no-effect': 409,
  'not-offered': 409,
  'number-ambiguous': 409,
  'number-in-use': 409,
  orphans: 409,
  profile: 409,
  'queue-full': 409,
  'reason-required': 409,
  reminder: 409,
  'route-conflict': 409,
  'stack-full': 409,
  'switch-locked': 409,
  'switch-occupied': 409,
  'territory-changed': 409,
  'too-many-tags': 409,
  'trainer-refused': 409,
  'user-exists': 409,
  'window-not-shared': 409,
  'too-large': 413,
  'wrong-content-type': 415,
  'too-many-exports': 429,
  'too-many-logins': 429,
  'internal-error': 500,
  'database-unavailable': 503,
  'no-control': 503,
  'outcome-unknown': 504,
} as const;

type RefusalCode = keyof typeof REFUSAL_STATUS;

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

const codeOf = ({ refused }: Refusal): string => refused.split('.', 1)[0] ?? refused;

/** The HTTP status of a refusal's code. A code that only another release knows is answered as a conflict. */
export const statusOfRefusal = (code: string): number =>
  (REFUSAL_STATUS as Record<string, number>)[code] ?? 409;

/** A refusal as the API and the journal give it: its code, and its sentence in both languages. */
export const explainRefusal = (refusal: Refusal): Explanation => ({
  code: codeOf(refusal),
  text: render(refusal.refused, refusal.params),
  ...(refusal.tags && { tags: refusal.tags }),
});

type ExplanationKey = Extract<TextKey, `${'outcome' | 'wait' | 'warning'}.${string}`>;

/** Explains a command's outcome, a wait or a warning, in the same form. The code is the key's second part. */
export const explain = <Key extends ExplanationKey>(key: Key, ...[params]: TextArgs<Key>): Explanation => ({
  code: key.split('.', 2)[1] ?? key,
  text: render(key, params),
});

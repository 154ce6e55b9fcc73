import { ELEMENT_KINDS, KIND_NAMES } from '@gwanje/protocol';
import type { z } from 'zod';
import { didYouMean, probablyMeant, sameButForCase } from '../likeness';
import { LAYOUT_KINDS } from '../schema/layout';

export type Issue = z.core.$ZodIssue;
export type Container = Record<string | number, unknown>;

export const isContainer = (value: unknown): value is Container =>
  typeof value === 'object' && value !== null;

const NOUNS: Record<string, string> = {
  string: 'text',
  array: 'a list, as in [a, b]',
  object: 'a map, as in { key: value }',
  record: 'a map, as in { key: value }',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
};

/** The words that may stand where an issue is, if only certain ones may. */
function choicesOf(issue: Issue): readonly string[] {
  if (issue.code === 'invalid_value') return issue.values.map(String);
  if (issue.code !== 'invalid_union' || issue.path.at(-1) !== 'kind') return [];
  return issue.path.includes('layout') ? LAYOUT_KINDS : ELEMENT_KINDS;
}

/** The choice that a faulty value was probably meant for. */
export function meantBy(issue: Issue, value: unknown): string | undefined {
  const choices = choicesOf(issue);
  if (typeof value !== 'string' || choices.length < 2) return undefined;
  const inKorean =
    choices === ELEMENT_KINDS
      ? ELEMENT_KINDS.find((kind) => sameButForCase(value, [KIND_NAMES[kind].ko]))
      : undefined;
  return inKorean ?? probablyMeant(value, choices);
}

export function explain(issue: Issue, value: unknown, parent: unknown): string {
  const [last, key] = [issue.path.at(-1), issue.path.findLast((step) => typeof step === 'string')];
  if (key === undefined)
    return 'this is no territory: it should begin with "format: 1", "name:" and "stations:"';
  const inMap = issue.path.at(-2) === 'switches' ? 'switch ' : '';
  const subject = typeof last === 'number' ? `an entry of "${key}"` : `${inMap}"${key}"`;
  const glued = isContainer(parent) && Object.keys(parent).find((each) => each.startsWith(`${key}:`));
  if (glued) return explainKey(glued, [], undefined);
  if (value === undefined) return `${subject} is missing`;
  if (issue.message.startsWith('must ')) return `${subject} ${issue.message}`;

  const found = isContainer(value) ? '' : `, not ${JSON.stringify(value).slice(0, 80)}`;
  const [choices, meant] = [choicesOf(issue), meantBy(issue, value)];
  if (meant !== undefined) return `${subject} cannot be ${JSON.stringify(value)}${didYouMean(meant)}`;
  if (choices.length > 0) return `${subject} must be one of ${choices.join(', ')}${found}`;
  switch (issue.code) {
    case 'invalid_type':
      return `${subject} must be ${NOUNS[issue.expected] ?? issue.expected}${found}`;
    case 'too_big':
      return `${subject} must be at most ${issue.maximum}${issue.origin === 'string' ? ' characters' : found}`;
    case 'too_small':
      return `${subject} must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}${found}`;
    default:
      return `${subject}: ${issue.message}`;
  }
}

/** Has zod give an unknown key's issue, as its message, the keys that could stand there. */
export const listKnownKeys: z.core.$ZodErrorMap = (issue) =>
  issue.code === 'unrecognized_keys' ? Object.keys((issue.inst as z.ZodObject).shape).join(' ') : undefined;

export function explainKey(key: string, known: readonly string[], meant: string | undefined): string {
  if (/^\w+:\S/.test(key)) return `"${key}" needs a space after its colon`;
  return `"${key}" is not a key that can stand here${didYouMean(meant) || `; those are ${known.join(', ')}`}`;
}

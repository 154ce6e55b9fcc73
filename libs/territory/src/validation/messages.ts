import { ELEMENT_KINDS, KIND_NAMES } from '@gwanje/protocol';
import type { z } from 'zod';
import { didYouMean, findClosestWord, findLooseMatch } from '../suggestions';
import { LAYOUT_KINDS } from '../schema/layout';

export type SchemaIssue = z.core.$ZodIssue;
export type DataContainer = Record<string | number, unknown>;

export const isContainer = (value: unknown): value is DataContainer =>
  typeof value === 'object' && value !== null;

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  array: 'a list, as in [a, b]',
  object: 'a map, as in { key: value }',
  record: 'a map, as in { key: value }',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
};

/** The allowed values, if the issue is about an enumeration. */
function choicesOf(issue: SchemaIssue): readonly string[] {
  if (issue.code === 'invalid_value') return issue.values.map(String);
  if (issue.code !== 'invalid_union' || issue.path.at(-1) !== 'kind') return [];
  return issue.path.includes('layout') ? LAYOUT_KINDS : ELEMENT_KINDS;
}

/** The allowed value that an invalid one was probably meant to be. */
export function suggestValue(issue: SchemaIssue, value: unknown): string | undefined {
  const choices = choicesOf(issue);
  if (typeof value !== 'string' || choices.length < 2) return undefined;
  const inKorean =
    choices === ELEMENT_KINDS
      ? ELEMENT_KINDS.find((kind) => findLooseMatch(value, [KIND_NAMES[kind].ko]))
      : undefined;
  return inKorean ?? findClosestWord(value, choices);
}

export function describeIssue(issue: SchemaIssue, value: unknown, parent: unknown): string {
  const [last, key] = [issue.path.at(-1), issue.path.findLast((step) => typeof step === 'string')];
  if (key === undefined)
    return 'this is no territory: it should begin with "format: 1", "name:" and "stations:"';
  const inMap = issue.path.at(-2) === 'switches' ? 'switch ' : '';
  const subject = typeof last === 'number' ? `an entry of "${key}"` : `${inMap}"${key}"`;
  const keyWithoutSpace =
    isContainer(parent) && Object.keys(parent).find((each) => each.startsWith(`${key}:`));
  if (keyWithoutSpace) return describeUnknownKey(keyWithoutSpace, []);
  if (value === undefined) return `${subject} is missing`;
  if (issue.message.startsWith('must ')) return `${subject} ${issue.message}`;

  const found = isContainer(value) ? '' : `, not ${JSON.stringify(value).slice(0, 80)}`;
  const [choices, suggestion] = [choicesOf(issue), suggestValue(issue, value)];
  if (suggestion !== undefined)
    return `${subject} cannot be ${JSON.stringify(value)}${didYouMean(suggestion)}`;
  if (choices.length > 0) return `${subject} must be one of ${choices.join(', ')}${found}`;
  switch (issue.code) {
    case 'invalid_type':
      return `${subject} must be ${TYPE_NAMES[issue.expected] ?? issue.expected}${found}`;
    case 'too_big':
      return `${subject} must be at most ${issue.maximum}${issue.origin === 'string' ? ' characters' : found}`;
    case 'too_small':
      return `${subject} must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}${found}`;
    default:
      return `${subject}: ${issue.message}`;
  }
}

/** A zod error map that makes the message of an unknown-key issue the list of allowed keys. */
export const listKnownKeys: z.core.$ZodErrorMap = (issue) =>
  issue.code === 'unrecognized_keys' ? Object.keys((issue.inst as z.ZodObject).shape).join(' ') : undefined;

export function describeUnknownKey(key: string, known: readonly string[], suggestion?: string): string {
  if (/^\w+:\S/.test(key)) return `"${key}" needs a space after its colon`;
  return `"${key}" is not a key that can stand here${didYouMean(suggestion) || `; those are ${known.join(', ')}`}`;
}

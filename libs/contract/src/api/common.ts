import { ELEMENT_KINDS } from '@gwanje/protocol';
import { z } from 'zod';

export const textSchema = z.object({ en: z.string(), ko: z.string() });

export const kindSchema = z.enum(ELEMENT_KINDS);

/** PostgreSQL can store neither NUL nor half of a surrogate pair. */
export const userText = (maxLength: number): z.ZodString =>
  z
    .string()
    .max(maxLength)
    .refine((text) => !text.includes('\0') && !/\p{Cs}/u.test(text), 'must be valid text, with no NUL');

export const nameSchema: z.ZodString = userText(120).normalize('NFC');

/** The largest ID or version that PostgreSQL's `serial` can hold. */
export const MAX_SERIAL = 2 ** 31 - 1;

export const timeSchema: z.ZodString = z.string().describe('ISO 8601 with milliseconds and an offset');

/** A "+" that was not escaped in a query string arrives as a space. */
export const timeParameter = z
  .string()
  .overwrite((text) => text.replace(/ (\d\d:\d\d)$/, '+$1'))
  .pipe(
    z.iso.datetime({ offset: true, error: 'must be a time with an offset, like 2026-03-01T08:05:00+09:00' }),
  )
  .transform((text) => Date.parse(text));

export const problemSchema = z.object({
  status: z.number(),
  title: z.string(),
  code: z.string().describe('Stable, for programs'),
  detail: z.string().describe('The cause, in Korean if Accept-Language prefers it, otherwise in English'),
  text: textSchema.describe('The cause in both languages'),
  tags: z.array(z.string()).optional().describe('The IDs of the tags that stand in the way'),
  commandId: z.string().optional().describe('The record of a refused command'),
});

export type ProblemDetails = z.infer<typeof problemSchema>;

/** A query parameter that may be given several times. */
export const repeatable = <Value extends z.ZodType>(value: Value): z.ZodType<z.output<Value>[]> =>
  z.preprocess((input) => (Array.isArray(input) ? (input as unknown[]) : [input]), z.array(value));

import { defineScalarTag, FAILSAFE_SCHEMA, load, NOT_RESOLVED, nullCoreTag } from 'js-yaml';

/** A value counts as a number or a boolean only if it can be written back as typed, so the name 021 stays text. */
function unlessAltered(text: string): number | boolean | typeof NOT_RESOLVED {
  if (text === 'true' || text === 'false') return text === 'true';
  return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : NOT_RESOLVED;
}

const SCHEMA = FAILSAFE_SCHEMA.withTags(
  nullCoreTag,
  defineScalarTag('!plain', {
    implicit: true,
    implicitFirstChars: [...'-0123456789tf'],
    resolve: unlessAltered,
    identify: () => false,
  }),
);

/** A file's data in a tenth of the time and memory, but with no places. Undefined if it is faulty or has aliases. */
export function readQuickly(text: string): unknown {
  for (const read of [(): unknown => JSON.parse(text), () => load(text, { schema: SCHEMA, maxAliases: 0 })]) {
    try {
      return read();
    } catch {
      // The careful reading says what is wrong, and where.
    }
  }
  return undefined;
}

import { defineScalarTag, FAILSAFE_SCHEMA, load, NOT_RESOLVED, nullCoreTag } from 'js-yaml';

/** A value counts as a number or a boolean only if it can be written back as typed, so the name 021 stays text. */
function resolveLosslessScalar(text: string): number | boolean | typeof NOT_RESOLVED {
  if (text === 'true' || text === 'false') return text === 'true';
  return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : NOT_RESOLVED;
}

const SCHEMA = FAILSAFE_SCHEMA.withTags(
  nullCoreTag,
  defineScalarTag('!plain', {
    implicit: true,
    implicitFirstChars: [...'-0123456789tf'],
    resolve: resolveLosslessScalar,
    identify: () => false,
  }),
);

/**
 * Parses a large file with js-yaml, which takes a tenth of the time and memory of the yaml package. Both libraries are
 * needed: only yaml gives lines and columns and keeps comments. Returns undefined on a syntax error or an alias.
 */
export function parseFast(text: string): unknown {
  for (const read of [(): unknown => JSON.parse(text), () => load(text, { schema: SCHEMA, maxAliases: 0 })]) {
    try {
      return read();
    } catch {
      // The caller falls back to SourceDocument, which reports the error with its line.
    }
  }
  return undefined;
}

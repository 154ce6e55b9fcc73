import type { Text } from '@gwanje/texts';

/** A label of one of the standard's tables. Sentences belong in the catalogues of `@gwanje/texts`. */
export function text(en: string, ko: string): Text {
  return { en, ko };
}

import type { Text } from '@gwanje/protocol';

/** Builds the same sentence in both languages. */
export const inBoth = (say: (language: keyof Text) => string): Text => ({ en: say('en'), ko: say('ko') });

export const aside = (detail: string | null | undefined): string => (detail ? ` (${detail})` : '');

export type Language = 'en' | 'ko';

/** A word or sentence in both of the product's languages, as the API gives it. */
export type Text = Record<Language, string>;

export const inBothLanguages = (build: (language: Language) => string): Text => ({
  en: build('en'),
  ko: build('ko'),
});

export const joinTexts = (parts: readonly Text[], separator = ', '): Text =>
  inBothLanguages((language) => parts.map((part) => part[language]).join(separator));

/** Adds ` (detail)` to a text, if there is a detail. */
export const withDetail = (text: Text, detail: Text | string | null | undefined): Text =>
  detail
    ? inBothLanguages(
        (language) => `${text[language]} (${typeof detail === 'string' ? detail : detail[language]})`,
      )
    : text;

/** "1 station" or "2 stations", for the command line, which is in English only. */
export const pluralize = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

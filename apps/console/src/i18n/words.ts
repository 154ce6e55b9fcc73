/** Splits typed text into lower-case words. NFKC also folds full-width letters and digits. */
export const wordsIn = (text: string, form: 'NFC' | 'NFKC' = 'NFC'): string[] =>
  text.normalize(form).toLowerCase().split(/\s+/).filter(Boolean);

import type { Text } from '@gwanje/texts';
import { createInstance, type i18n } from 'i18next';
import { useCallback, useSyncExternalStore } from 'react';

export type Language = keyof Text;

const STORED_AS = 'gwanje.language';

const asLanguage = (tag: string): Language => (/^ko\b/i.test(tag) ? 'ko' : 'en');

export const translator: i18n = createInstance();
translator.on('languageChanged', (language) => (document.documentElement.lang = language));
void translator.init({
  lng: asLanguage(localStorage.getItem(STORED_AS) ?? navigator.language),
  resources: {},
  initAsync: false,
  // React escapes what it shows.
  interpolation: { escapeValue: false },
});

export function chooseLanguage(language: Language): void {
  localStorage.setItem(STORED_AS, language);
  void translator.changeLanguage(language);
}

function onLanguage(listener: () => void): () => void {
  translator.on('languageChanged', listener);
  return () => translator.off('languageChanged', listener);
}

export function useLanguage(): Language {
  return useSyncExternalStore(onLanguage, () => asLanguage(translator.language));
}

export type Translate<Key extends string> = (key: Key, values?: Record<string, string | number>) => string;

/** Registers a folder's texts, and returns the hook that reads them. `{{name}}` in a text takes a value. */
export function defineTexts<Key extends string>(
  namespace: string,
  texts: Record<Key, Text>,
): () => Translate<Key> {
  for (const language of ['en', 'ko'] as const) {
    const entries = Object.entries<Text>(texts).map(([key, text]) => [key, text[language]]);
    translator.addResourceBundle(language, namespace, Object.fromEntries(entries));
  }
  return function useTexts() {
    const lng = useLanguage();
    return useCallback((key, replace) => translator.t(key as string, { lng, ns: namespace, replace }), [lng]);
  };
}

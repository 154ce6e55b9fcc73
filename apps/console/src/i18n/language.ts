import type { Text } from '@gwanje/texts';
import { createInstance, type i18n } from 'i18next';
import { useCallback, useSyncExternalStore } from 'react';

export type ConsoleLanguage = keyof Text;

const STORAGE_KEY = 'gwanje.language';

const asLanguage = (tag: string): ConsoleLanguage => (/^ko\b/i.test(tag) ? 'ko' : 'en');

const translator: i18n = createInstance();
translator.on('languageChanged', (language) => (document.documentElement.lang = language));
void translator.init({
  lng: asLanguage(localStorage.getItem(STORAGE_KEY) ?? navigator.language),
  resources: {},
  initAsync: false,
  // React escapes what it shows.
  interpolation: { escapeValue: false },
});

export function setLanguage(language: ConsoleLanguage): void {
  localStorage.setItem(STORAGE_KEY, language);
  void translator.changeLanguage(language);
}

function subscribeToLanguage(listener: () => void): () => void {
  translator.on('languageChanged', listener);
  return () => translator.off('languageChanged', listener);
}

export function useLanguage(): ConsoleLanguage {
  return useSyncExternalStore(subscribeToLanguage, () => asLanguage(translator.language));
}

/** Gives one of a folder's texts by its key, or any `Text`, in the user's language. */
type Translate<Key extends string> = (key: Key | Text, values?: Record<string, string | number>) => string;

/** Registers a folder's texts and returns the hook that reads them. `{{name}}` in a text is a placeholder. */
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
    return useCallback(
      (key, replace) =>
        typeof key === 'object' ? key[lng] : translator.t(key as string, { lng, ns: namespace, replace }),
      [lng],
    );
  };
}

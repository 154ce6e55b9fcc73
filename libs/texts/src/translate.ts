import { EN } from './en';
import { KO } from './ko';
import type { Language, Text } from './text';

export type TextKey = keyof typeof EN;

/** Values for a sentence's `{placeholders}`. A `Text` is inserted in the sentence's own language. */
export type TextParams = Readonly<Record<string, Text | string | number>>;

type Placeholder<Template> = Template extends `${string}{${infer Name}}${infer Rest}`
  ? Name | Placeholder<Rest>
  : never;

type PlaceholderOf<Key extends TextKey> = Placeholder<(typeof EN)[Key] | (typeof KO)[Key]>;

/** The arguments after a key: none, or a value for every placeholder that either language uses. */
export type TextArgs<Key extends TextKey> = [PlaceholderOf<Key>] extends [never]
  ? []
  : [params: Record<PlaceholderOf<Key>, TextParams[string]>];

/** Makes a catalogue's sentence in both languages. The compiler checks the key and its parameters. */
export function translate<Key extends TextKey>(key: Key, ...[params]: TextArgs<Key>): Text {
  return render(key, params);
}

/** Like `translate`, for a key and parameters that were checked where they were put together. */
export function render(key: TextKey, params?: TextParams): Text {
  if (!params) return { en: EN[key], ko: KO[key] };
  return { en: fill(EN[key], params, 'en'), ko: fill(KO[key], params, 'ko') };
}

/** One pass, so that braces in a user's text are never taken for a placeholder. */
function fill(template: string, params: TextParams, language: Language): string {
  return template.replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = params[name];
    return typeof value === 'object' ? value[language] : String(value);
  });
}

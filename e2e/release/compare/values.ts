const typeOf = (value: unknown) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);

const isSentence = (value: any) =>
  [value?.en, value?.ko].every((text) => typeof text === 'string' && text !== '');

/** Sentences may be reworded. `EXACT_WORDING=1` holds them too, for a change that is meant to alter none. */
export const EXACT_WORDING = process.env.EXACT_WORDING === '1';

/** Where `now` differs from `old`. Added fields pass, and so does other wording of a sentence in both languages. */
export function differences(old: any, now: any, path: string, exactWording = EXACT_WORDING): string[] {
  const show = (value: unknown) => JSON.stringify(value)?.slice(0, 200) ?? 'absent';
  if (isSentence(old) && !exactWording) return isSentence(now) ? [] : [`${path}: lacks "en" or "ko"`];
  if (typeOf(old) !== typeOf(now) || typeof old !== 'object' || old === null)
    return old === now ? [] : [`${path}: was ${show(old)}, and is ${show(now)}`];
  if (Array.isArray(old) && old.length !== now.length)
    return [`${path}: had ${old.length} items, and has ${now.length}`];
  return Object.keys(old).flatMap((key) => differences(old[key], now[key], `${path}.${key}`, exactWording));
}

/** Every field with its type, such as `items[].id: string`, for data whose values differ from run to run. */
export function fieldsOf(value: any, path: string): string[] {
  if (value === null) return [path];
  const inside = Array.isArray(value)
    ? value.flatMap((item) => fieldsOf(item, `${path}[]`))
    : Object.entries(typeof value === 'object' ? value : {}).flatMap(([key, field]) =>
        fieldsOf(field, `${path}.${key}`),
      );
  return [...new Set([`${path}: ${typeOf(value)}`, ...inside])].sort();
}

/** The fields of `old` that `now` lacks. One that was only seen as null may have any type. */
export function missingFields(old: string[], now: string[]): string[] {
  const present = new Set(now.flatMap((field) => [field, field.replace(/: \w+$/, '')]));
  return old.filter((field) => !present.has(field));
}

/** Each Prometheus metric with its type, and each series with the names of its labels. */
export function metricsOf(text: string): string[] {
  const lines = text.split('\n').flatMap((line) => {
    if (line.startsWith('# TYPE ')) return [line.slice('# TYPE '.length)];
    const [, name, labels = ''] = /^(\w+)(?:\{(.*)\})? /.exec(line) ?? [];
    if (!name) return [];
    return [
      name,
      ...[...labels.matchAll(/(\w+)="(?:[^"\\]|\\.)*"/g)].map(([, label]) => `${name}{${label}}`),
    ];
  });
  return [...new Set(lines)].sort();
}

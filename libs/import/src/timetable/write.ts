import type { TimetableEntry } from '@gwanje/territory';
import { isMap, isScalar, parseDocument } from 'yaml';

/** Replaces the timetable in a territory's text. The rest of a YAML file stays as typed, comments included. */
export function replaceTimetable(source: string, timetable: TimetableEntry): string {
  const document = parseDocument(source);
  const { contents } = document;
  if (!isMap(contents) || contents.flow)
    return `${JSON.stringify({ ...(document.toJS() as object), timetable }, null, 2)}\n`;

  const old = contents.items.find(({ key }) => isScalar(key) && key.value === 'timetable');
  const end = contents.range[1];
  const [from, to] = old ? [old.key.range[0], old.value?.range[1] ?? old.key.range[1]] : [end, end];
  // Entries are written as JSON, which is valid YAML. The YAML library takes minutes for half a million calls.
  const lists = Object.entries(timetable).flatMap(([key, items]: [string, object[] | undefined]) =>
    items?.length ? `  ${key}:\n${items.map((item) => `    - ${JSON.stringify(item)}\n`).join('')}` : [],
  );
  return `${source.slice(0, from).trimEnd()}\n\ntimetable:\n${lists.join('')}${source.slice(to).replace(/^\r?\n/, '')}`;
}

import { type Fact, factUpgrader, subjectOf } from '@gwanje/contract';

/** A row of the journal table. Fields that history filters on have columns; the rest of a fact is in `data`. */
export interface JournalRow {
  seq: string | number;
  at: Date | string;
  type: string;
  station: string | null;
  element_id: number | null;
  kind: string | null;
  element: string | null;
  raw: number | null;
  previous: number | null;
  username: string | null;
  priority: string | null;
  train: string | null;
  data: object | null;
}

export const COPY_ROWS =
  'COPY journal (seq, at, type, station, element_id, kind, element, raw, previous, username, priority, train, data) FROM STDIN';

const NULL = '\\N';
const ESCAPES: Record<string, string> = {
  '\\': '\\\\',
  '\t': '\\t',
  '\n': '\\n',
  '\r': '\\r',
  '\0': '\uFFFD',
};
const TO_ESCAPE = /[\\\t\n\r\0]/g;

const escapeField = (text: string | null | undefined): string =>
  text?.replace(TO_ESCAPE, (character) => ESCAPES[character] ?? character) ?? NULL;

/** Formats facts as the input of `COPY_ROWS`. */
export function toRows(facts: readonly Fact[]): string {
  let text = '';
  let time = { at: NaN, text: '' };
  for (const fact of facts) {
    if (fact.at !== time.at) time = { at: fact.at, text: new Date(fact.at).toISOString() };
    const { station, id, kind, element, user, priority, train } = subjectOf(fact);
    // Nearly every row is an indication, so an indication is stored in columns alone, with no JSON.
    const states = fact.type === 'indication' ? `${fact.raw}\t${fact.previous ?? NULL}` : `${NULL}\t${NULL}`;
    text +=
      `${fact.seq}\t${time.text}\t${fact.type}\t${escapeField(station)}\t${id ?? NULL}\t${escapeField(kind)}\t${escapeField(element)}\t` +
      `${states}\t${escapeField(user)}\t${escapeField(priority)}\t${escapeField(train)}\t${escapeField(dataOf(fact))}\n`;
  }
  return text;
}

function dataOf(fact: Fact): string | undefined {
  if (fact.type !== 'indication')
    return storableJson({ ...fact, seq: undefined, at: undefined, type: undefined });
  const { foundByScan, backlog } = fact;
  return foundByScan || backlog ? JSON.stringify({ foundByScan, backlog }) : undefined;
}

export function toFact(row: JournalRow): Fact {
  const { type, station, element_id: id, kind, element, raw, previous, data } = row;
  const seq = Number(row.seq);
  const at = new Date(row.at).getTime();
  const stored =
    type === 'indication'
      ? { seq, at, type, station, id, kind, element, raw, previous, ...data }
      : { seq, at, type, ...data };
  return factUpgrader.upgrade(stored as Fact);
}

/** JSON without NULs or lone surrogates. PostgreSQL rejects those, and one would block the journal for ever. */
export function storableJson(value: unknown): string {
  return JSON.stringify(value).replace(/\\\\|\\u(?:0000|d[89a-f]..)/g, (escape) =>
    escape === '\\\\' ? escape : '\uFFFD',
  );
}

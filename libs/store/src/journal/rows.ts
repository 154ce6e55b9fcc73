import { type Fact, subjectOf } from '@gwanje/contract';

/** A row of the journal. What is filtered on has a column; the rest of a fact is in `data`. */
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

export const JOURNAL_COLUMNS = {
  seq: 'bigint',
  at: 'timestamptz',
  type: 'text',
  station: 'text',
  element_id: 'integer',
  kind: 'text',
  element: 'text',
  raw: 'smallint',
  previous: 'smallint',
  username: 'text',
  priority: 'text',
  train: 'text',
  data: 'jsonb',
} as const satisfies Record<keyof JournalRow, string>;

export function toRow(fact: Fact): JournalRow {
  const { seq, at, type, ...data } = fact;
  const {
    station = null,
    id = null,
    kind = null,
    element = null,
    user = null,
    priority = null,
    train = null,
  } = subjectOf(fact);
  const row = {
    seq,
    at: new Date(at).toISOString(),
    type,
    station,
    element_id: id,
    kind,
    element,
    username: user,
    priority,
    train,
  };
  // Nearly every row is an indication, so that fits in the columns alone.
  if (fact.type !== 'indication') return { ...row, raw: null, previous: null, data };
  const { raw, previous, foundByScan, backlog } = fact;
  return { ...row, raw, previous, data: foundByScan || backlog ? { foundByScan, backlog } : null };
}

export function toFact({
  seq,
  at,
  type,
  station,
  element_id: id,
  kind,
  element,
  raw,
  previous,
  data,
}: JournalRow): Fact {
  const header = { seq: Number(seq), at: new Date(at).getTime(), type };
  return (
    type === 'indication'
      ? { ...header, station, id, kind, element, raw, previous, ...data }
      : { ...header, ...data }
  ) as Fact;
}

/** JSON that PostgreSQL is sure to take: one NUL or half surrogate would hold up the journal for good. */
export function storableJson(value: unknown): string {
  return JSON.stringify(value).replace(/\\\\|\\u(?:0000|d[89a-f]..)/g, (escape) =>
    escape === '\\\\' ? escape : '\uFFFD',
  );
}

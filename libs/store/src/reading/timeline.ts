import {
  type FactType,
  factTypesWhere,
  StationState,
  territoryAfter,
  type UnknownCause,
} from '@gwanje/contract';
import type { Database } from '../database';
import { SeqTimeIndex } from './seq-time-index';
import { StateAtSeq } from './state-at-seq';
import { selectFacts, type WhereClause } from './journal-query';

const RESETS = factTypesWhere(({ fold }) => fold.into === 'allStations');

export interface TimelineRequest {
  station: string;
  element: string;
  kind: string;
  from: number;
  to: number;
  /** The element's ID in a version of the territory, if it had one. */
  idIn: (version: number | undefined) => Promise<number | undefined>;
}

export interface StateSpan {
  from: number;
  to: number;
  raw: number | null;
  cause: UnknownCause | null;
}

/** An element's states over a period, oldest first. With more than `maxFacts` of one type, the start is `cut` off. */
export async function readTimeline(
  database: Database,
  { station, element, kind, from, to, idIn }: TimelineRequest,
  maxFacts = 2000,
): Promise<{ spans: StateSpan[]; cut: boolean }> {
  const index = await SeqTimeIndex.load(database);
  const span = { first: (await index.seqAt(from - 1)) + 1, last: await index.seqAt(to) };
  const of = (type: FactType): WhereClause => index.within(span).oneOf('type', [type]);
  const factsByType = await Promise.all(
    [
      of('indication').and('station = ?', station).and('element = ?', element).and('kind = ?', kind),
      of('picture').and('station = ?', station),
      of('link').and('station = ?', station),
      ...RESETS.map(of),
    ].map((where) => selectFacts(database, where, 'DESC', maxFacts + 1)),
  );
  const [cutAfter] = factsByType.flatMap((facts) => facts[maxFacts] ?? []).sort((a, b) => b.seq - a.seq);
  const initial = await StateAtSeq.after(database, cutAfter?.seq ?? span.first - 1);
  const state =
    (await initial.stations([station])).get(station) ?? new StationState(station, 'notRecorded', 0);
  let id = await idIn((await initial.ledger()).territory);

  const spans: StateSpan[] = [];
  function addSpan(at: number): void {
    const raw = id === undefined ? null : state.raw(id);
    const cause = raw === null ? (state.status.cause ?? 'notRecorded') : null;
    const last = spans.at(-1);
    if (last?.raw === raw && last.cause === cause) return;
    // If the clock stepped back, the order is kept and the time is clamped.
    const start = Math.min(to, Math.max(at, last?.from ?? from));
    if (last) last.to = start;
    spans.push({ from: start, to, raw, cause });
  }
  addSpan(cutAfter?.at ?? from);
  for (const fact of factsByType.flat().sort((a, b) => a.seq - b.seq)) {
    if (fact.seq <= initial.seq) continue;
    const version = territoryAfter(fact);
    if (version !== undefined) id = await idIn(version);
    state.apply(fact);
    addSpan(fact.at);
  }
  return { spans, cut: cutAfter !== undefined };
}

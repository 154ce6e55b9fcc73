import {
  type FactType,
  factTypesWhere,
  StationState,
  territoryAfter,
  type UnknownCause,
} from '@gwanje/contract';
import type { Database } from '../database';
import { Calendar } from './calendar';
import { Moment } from './moment';
import { selectFacts, type Where } from './where';

const RESETS = factTypesWhere(({ fold }) => fold.into === 'allStations');

export interface TimelineQuestion {
  station: string;
  element: string;
  kind: string;
  from: number;
  to: number;
  /** Its ID in a version of the territory, if it had one. */
  idIn: (version: number | undefined) => Promise<number | undefined>;
}

export interface StateSpan {
  from: number;
  to: number;
  raw: number | null;
  cause: UnknownCause | null;
}

/** An element's states through a period, oldest first. With over `most` facts of a sort, the start is `cut` off. */
export async function readTimeline(
  database: Database,
  { station, element, kind, from, to, idIn }: TimelineQuestion,
  most = 2000,
): Promise<{ spans: StateSpan[]; cut: boolean }> {
  const calendar = await Calendar.of(database);
  const span = { first: (await calendar.seqAt(from - 1)) + 1, last: await calendar.seqAt(to) };
  const of = (type: FactType): Where => calendar.within(span).among('type', [type]);
  const sorts = await Promise.all(
    [
      of('indication').and('station = ?', station).and('element = ?', element).and('kind = ?', kind),
      of('picture').and('station = ?', station),
      of('link').and('station = ?', station),
      ...RESETS.map(of),
    ].map((where) => selectFacts(database, where, 'DESC', most + 1)),
  );
  const [cutAfter] = sorts.flatMap((facts) => facts[most] ?? []).sort((a, b) => b.seq - a.seq);
  const moment = await Moment.after(database, cutAfter?.seq ?? span.first - 1);
  const state =
    (await moment.stations([station])).get(station) ?? new StationState(station, 'notRecorded', 0);
  let id = await idIn((await moment.ledger()).territory);

  const spans: StateSpan[] = [];
  function note(at: number): void {
    const raw = id === undefined ? null : state.raw(id);
    const cause = raw === null ? (state.status.cause ?? 'notRecorded') : null;
    const last = spans.at(-1);
    if (last?.raw === raw && last.cause === cause) return;
    // Where the clock stepped back, the order holds and the times give way.
    const start = Math.min(to, Math.max(at, last?.from ?? from));
    if (last) last.to = start;
    spans.push({ from: start, to, raw, cause });
  }
  note(cutAfter?.at ?? from);
  for (const fact of sorts.flat().sort((a, b) => a.seq - b.seq)) {
    if (fact.seq <= moment.seq) continue;
    const version = territoryAfter(fact);
    if (version !== undefined) id = await idIn(version);
    state.apply(fact);
    note(fact.at);
  }
  return { spans, cut: cutAfter !== undefined };
}

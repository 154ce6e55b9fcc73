import {
  type Fact,
  type FactType,
  factTypesWhere,
  Ledger,
  StationState,
  territoryAfter,
} from '@gwanje/contract';
import type { Database } from '../database';
import { Calendar, type Span } from './calendar';
import { queryFacts, selectFacts } from './where';

const STATION_CHECKPOINTS = factTypesWhere(
  ({ fold }) => fold.into === 'station' && fold.seek === 'checkpoint',
);
const STATION_CHANGES = factTypesWhere(({ fold }) => fold.into === 'station' && fold.seek === 'change');
const FULL_RESETS = factTypesWhere(({ fold }) => fold.into === 'allStations' && !fold.scope);
const PARTIAL_RESETS = factTypesWhere(({ fold }) => fold.into === 'allStations' && !!fold.scope);
const LEDGER_OR_TERRITORY = factTypesWhere(
  (type) => type.fold.into === 'ledger' || type.fold.into === 'wholeLedger' || 'territory' in type,
);

/** The railway just after one fact. It reads from the last checkpoints on, however long the journal is. */
export class Moment {
  private constructor(
    private readonly database: Database,
    private readonly calendar: Calendar,
    /** 0 before anything is on record. */
    readonly seq: number,
    /** No later fact is in the database. */
    readonly isLatest = seq === calendar.lastSeq,
  ) {}

  static async at(database: Database, time: number): Promise<Moment> {
    const calendar = await Calendar.of(database);
    return new Moment(database, calendar, await calendar.seqAt(time));
  }

  static async after(database: Database, seq: number): Promise<Moment> {
    const calendar = await Calendar.of(database);
    return new Moment(database, calendar, Math.min(seq, calendar.lastSeq));
  }

  fact(): Promise<Fact | undefined> {
    return this.latest(undefined, this.calendar.recentTo(this.seq));
  }

  /** With the version of the territory in force, which is undefined before the first. */
  async ledger(): Promise<{ ledger: Ledger; territory?: number }> {
    const checkpoint =
      (await this.latest('ledger', this.calendar.recentTo(this.seq))) ??
      (await this.latest('ledger', this.ever));
    const where = this.calendar
      .within({ first: checkpoint?.seq ?? 0, last: this.seq })
      .among('type', LEDGER_OR_TERRITORY);
    const ledger = new Ledger();
    let territory: number | undefined;
    for (const fact of await selectFacts(this.database, where, 'ASC')) {
      ledger.apply(fact);
      territory = territoryAfter(fact) ?? territory;
    }
    return { ledger, territory };
  }

  async stations(codes: readonly string[]): Promise<Map<string, StationState>> {
    const states = new Map(codes.map((code) => [code, new StationState(code, 'notRecorded', 0)]));
    // Only a station that has been unknown for days needs the older partitions.
    for (const span of [this.calendar.recentTo(this.seq), this.ever]) {
      if (codes.length > 0) codes = await this.fold(codes, span, states);
    }
    return states;
  }

  private get ever(): Span {
    return { first: 0, last: this.seq };
  }

  /** Gives the stations that the span says too little about. */
  private async fold(
    codes: readonly string[],
    span: Span,
    states: Map<string, StationState>,
  ): Promise<string[]> {
    const lastOfEach = async (types: readonly FactType[]): Promise<Fact[]> =>
      (await Promise.all(types.map((type) => this.latest(type, span)))).filter((fact) => fact !== undefined);
    const [pictures, breaks, partialResets] = await Promise.all([
      this.lastPictures(codes, span),
      lastOfEach(FULL_RESETS),
      // The last is enough: each station that an earlier one restarted got a `link` fact soon afterwards.
      lastOfEach(PARTIAL_RESETS),
    ]);
    const lastBreak = Math.max(span.first, ...breaks.map(({ seq }) => seq));
    const known = codes.filter((code) => pictures.has(code) || breaks.length > 0 || span.first === 0);
    const firsts = known.map((code) => pictures.get(code)?.seq ?? lastBreak);

    const where = this.calendar.within(span).among('type', STATION_CHANGES);
    const changes = await queryFacts(
      this.database,
      `SELECT found.* FROM unnest(${where.parameter(known)}::text[], ${where.parameter(firsts)}::bigint[]) AS wanted (code, first),
        LATERAL (SELECT * FROM journal WHERE station = code AND seq >= first AND ${where.toString()} OFFSET 0) AS found`,
      where,
    );
    const facts = [...pictures.values(), ...breaks, ...partialResets, ...changes];
    for (const fact of facts.sort((a, b) => a.seq - b.seq)) {
      for (const code of 'station' in fact ? [fact.station] : known) states.get(code)?.apply(fact);
    }
    const done = new Set(known);
    return codes.filter((code) => !done.has(code));
  }

  private async lastPictures(codes: readonly string[], span: Span): Promise<Map<string, Fact>> {
    const where = this.calendar.within(span).among('type', STATION_CHECKPOINTS);
    const pictures = await queryFacts(
      this.database,
      `SELECT found.* FROM unnest(${where.parameter(codes)}::text[]) AS code,
        LATERAL (SELECT * FROM journal WHERE station = code AND ${where.toString()} ORDER BY seq DESC LIMIT 1) AS found`,
      where,
    );
    return new Map(pictures.flatMap((fact) => ('station' in fact ? [[fact.station, fact]] : [])));
  }

  private async latest(type: FactType | undefined, span: Span): Promise<Fact | undefined> {
    const where = this.calendar.within(span).and('type = ?', type);
    return (await selectFacts(this.database, where, 'DESC', 1))[0];
  }
}

import {
  type Fact,
  type FactType,
  factTypesWhere,
  Ledger,
  StationState,
  territoryAfter,
} from '@gwanje/contract';
import type { Database } from '../database';
import { SeqTimeIndex, type SeqRange } from './seq-time-index';
import { queryFacts, selectFacts } from './journal-query';

const STATION_CHECKPOINTS = factTypesWhere(
  ({ fold }) => fold.into === 'station' && fold.seek === 'checkpoint',
);
const STATION_CHANGES = factTypesWhere(({ fold }) => fold.into === 'station' && fold.seek === 'change');
const FULL_RESETS = factTypesWhere(({ fold }) => fold.into === 'allStations' && !fold.scope);
const PARTIAL_RESETS = factTypesWhere(({ fold }) => fold.into === 'allStations' && !!fold.scope);
const LEDGER_OR_TERRITORY = factTypesWhere(
  (type) => type.fold.into === 'ledger' || type.fold.into === 'wholeLedger' || 'territory' in type,
);

/** The state of the railway just after one fact, rebuilt from the last checkpoints before it. */
export class StateAtSeq {
  private constructor(
    private readonly database: Database,
    private readonly index: SeqTimeIndex,
    /** 0 if nothing had been recorded yet. */
    readonly seq: number,
    /** True if the database has no later fact. */
    readonly isLatest = seq === index.lastSeq,
  ) {}

  static async at(database: Database, time: number): Promise<StateAtSeq> {
    const index = await SeqTimeIndex.load(database);
    return new StateAtSeq(database, index, await index.seqAt(time));
  }

  static async after(database: Database, seq: number): Promise<StateAtSeq> {
    const index = await SeqTimeIndex.load(database);
    return new StateAtSeq(database, index, Math.min(seq, index.lastSeq));
  }

  fact(): Promise<Fact | undefined> {
    return this.latest(undefined, this.index.recentRange(this.seq));
  }

  /** The ledger, and the version of the territory in force, which is undefined before the first start. */
  async ledger(): Promise<{ ledger: Ledger; territory?: number }> {
    const checkpoint =
      (await this.latest('ledger', this.index.recentRange(this.seq))) ??
      (await this.latest('ledger', this.wholeRange));
    const where = this.index
      .within({ first: checkpoint?.seq ?? 0, last: this.seq })
      .oneOf('type', LEDGER_OR_TERRITORY);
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
    for (const span of [this.index.recentRange(this.seq), this.wholeRange]) {
      if (codes.length > 0) codes = await this.foldStations(codes, span, states);
    }
    return states;
  }

  private get wholeRange(): SeqRange {
    return { first: 0, last: this.seq };
  }

  /** Folds a range's facts into `states`. Returns the stations whose state cannot be rebuilt from that range. */
  private async foldStations(
    codes: readonly string[],
    span: SeqRange,
    states: Map<string, StationState>,
  ): Promise<string[]> {
    const lastOfEach = async (types: readonly FactType[]): Promise<Fact[]> =>
      (await Promise.all(types.map((type) => this.latest(type, span)))).filter((fact) => fact !== undefined);
    const [pictures, resets, partialResets] = await Promise.all([
      this.lastPictures(codes, span),
      lastOfEach(FULL_RESETS),
      // The last is enough: each station that an earlier one restarted got a `link` fact soon afterwards.
      lastOfEach(PARTIAL_RESETS),
    ]);
    const lastReset = Math.max(span.first, ...resets.map(({ seq }) => seq));
    const known = codes.filter((code) => pictures.has(code) || resets.length > 0 || span.first === 0);
    const firsts = known.map((code) => pictures.get(code)?.seq ?? lastReset);

    const where = this.index.within(span).oneOf('type', STATION_CHANGES);
    const changes = await queryFacts(
      this.database,
      `SELECT found.* FROM unnest(${where.parameter(known)}::text[], ${where.parameter(firsts)}::bigint[]) AS wanted (code, first),
        LATERAL (SELECT * FROM journal WHERE station = code AND seq >= first AND ${where.toString()} OFFSET 0) AS found`,
      where,
    );
    const facts = [...pictures.values(), ...resets, ...partialResets, ...changes];
    for (const fact of facts.sort((a, b) => a.seq - b.seq)) {
      for (const code of 'station' in fact ? [fact.station] : known) states.get(code)?.apply(fact);
    }
    const done = new Set(known);
    return codes.filter((code) => !done.has(code));
  }

  private async lastPictures(codes: readonly string[], span: SeqRange): Promise<Map<string, Fact>> {
    const where = this.index.within(span).oneOf('type', STATION_CHECKPOINTS);
    const pictures = await queryFacts(
      this.database,
      `SELECT found.* FROM unnest(${where.parameter(codes)}::text[]) AS code,
        LATERAL (SELECT * FROM journal WHERE station = code AND ${where.toString()} ORDER BY seq DESC LIMIT 1) AS found`,
      where,
    );
    return new Map(pictures.flatMap((fact) => ('station' in fact ? [[fact.station, fact]] : [])));
  }

  private async latest(type: FactType | undefined, span: SeqRange): Promise<Fact | undefined> {
    const where = this.index.within(span).and('type = ?', type);
    return (await selectFacts(this.database, where, 'DESC', 1))[0];
  }
}

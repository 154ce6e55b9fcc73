import { type BorderTrack, decodeState, type TrainKind } from '@gwanje/protocol';
import { type ElementRef, refKey } from '@gwanje/territory';
import { positionOn } from '../trains/position';
import { TELEGRAM_WAITS_MS } from '../trains/telegrams';
import type { Ways } from '../trains/ways';

/** Shared by all the tracks that one train stands on, so that a telegram on one tells of all. */
interface Train {
  kind: TrainKind | null;
}

export interface Occupation {
  track: ElementRef;
  train: Train;
  /** The key of the track that the train came from. */
  from?: string;
  /** Counts up, to tell which of two came later. */
  order: number;
  /** Once the track has cleared: until when it is remembered. */
  heldUntilMs?: number;
}

/**
 * One station's TODS. It knows its own tracks from its IFC, and its neighbours' only from their frames. Where it
 * cannot tell which train has come onto a track, it says so, and does not guess.
 */
export class TodsUnit {
  /** By key, with the neighbours' tracks at its borders. */
  readonly occupations = new Map<string, Occupation>();
  /** The neighbours' tracks of which frames are coming. */
  private readonly heardOf = new Set<string>();
  private readonly fresh = new Map<string, { track: ElementRef; failed: boolean }>();
  private readonly telegrams = new Map<string, { kind: TrainKind; untilMs: number }>();
  private count = 0;

  constructor(
    readonly station: string,
    private readonly ways: Ways,
    private readonly holdMs: number,
  ) {}

  get busy(): boolean {
    return this.occupations.size + this.fresh.size + this.telegrams.size > 0;
  }

  forget(): void {
    for (const each of [this.occupations, this.heardOf, this.fresh, this.telegrams]) each.clear();
  }

  /** An occupation that was there before we looked. */
  found(track: ElementRef, kind: TrainKind | null): void {
    this.begin(track, { kind });
  }

  shows(track: ElementRef, raw: number, nowMs: number): void {
    const { occupied, failed } = decodeState('track', raw);
    const key = refKey(track);
    if (!occupied && this.fresh.has(key)) this.follow();
    const known = this.occupations.get(key);
    // A track circuit that flickers under a train does not lose its kind.
    if (known) known.heldUntilMs = occupied ? undefined : (known.heldUntilMs ?? nowMs + this.holdMs);
    else if (occupied) this.fresh.set(key, { track, failed });
  }

  told(track: ElementRef, kind: TrainKind, nowMs: number): void {
    this.telegrams.set(refKey(track), { kind, untilMs: nowMs + TELEGRAM_WAITS_MS });
  }

  /** What a neighbour is told of one of this station's tracks, which meets its own track `beyond`. */
  tell(track: ElementRef, beyond: ElementRef): BorderTrack {
    const known = this.occupations.get(refKey(track));
    const occupied = known !== undefined && known.heldUntilMs === undefined;
    return { occupied, kind: known?.train.kind ?? null, leaving: known?.from === refKey(beyond) };
  }

  /** What a neighbour says of its track that meets `own`; undefined if its frames are not Active. */
  hear(track: ElementRef, own: ElementRef, said: BorderTrack | undefined, nowMs: number): void {
    const key = refKey(track);
    this.heardOf[said ? 'add' : 'delete'](key);
    if (!said) return void this.occupations.delete(key);
    const known =
      this.occupations.get(key) ?? (said.occupied ? this.begin(track, { kind: null }) : undefined);
    if (!known) return;
    known.heldUntilMs = said.occupied ? undefined : (known.heldUntilMs ?? nowMs + this.holdMs);
    known.from = said.leaving ? refKey(own) : 'beyond';
    known.train.kind = said.kind ?? known.train.kind;
  }

  /** Call after each batch of reports, and as time passes. */
  settle(nowMs: number): void {
    this.follow();
    for (const [key, { kind, untilMs }] of this.telegrams) {
      const known = this.occupations.get(key);
      if (known) known.train.kind = kind;
      if (known || nowMs >= untilMs) this.telegrams.delete(key);
    }
    for (const [key, known] of this.occupations) {
      if (known.heldUntilMs === undefined || nowMs < known.heldUntilMs) continue;
      this.occupations.delete(key);
      this.bequeath(known);
    }
  }

  private begin(track: ElementRef, train: Train, from?: string): Occupation {
    const occupation = { track, train, from, order: ++this.count };
    this.occupations.set(refKey(track), occupation);
    return occupation;
  }

  /** A frame lists changes in no fixed order, so the tracks that trains are next to go first. */
  private follow(): void {
    while (this.fresh.size > 0) {
      const all = [...this.fresh.values()].map((each) => ({
        ...each,
        from: each.failed ? [] : this.sourcesOf(each.track),
      }));
      const next = all.find(({ from }) => from.length > 0) ?? all[0];
      if (!next) return;
      const [first, ...others] = next.from;
      const agree = others.every(({ train }) => train.kind === first?.train.kind);
      const train =
        first && others.length === 0 ? first.train : { kind: agree ? (first?.train.kind ?? null) : null };
      this.begin(next.track, train, first && others.length === 0 ? refKey(first.track) : undefined);
      this.fresh.delete(refKey(next.track));
    }
  }

  /** The likeliest trains to have come onto a track, from either end, as the switches lie. */
  private sourcesOf(track: ElementRef): Occupation[] {
    const key = refKey(track);
    const open = this.isOpenEnded(track);
    const ranked = this.besides(track).flatMap((known) => {
      const move = this.ways.onward(positionOn(known.track)).find(({ to }) => to.key === key);
      // Where trains come from outside, one that is not known to be heading here is no better a guess than a new one.
      const reverses = known.from === key;
      if (!move || (open && (reverses || known.from === undefined))) return [];
      return { known, rank: (move.authority === 'stop' ? 2 : 0) + Number(reverses) };
    });
    const best = Math.min(...ranked.map(({ rank }) => rank));
    return ranked.filter(({ rank }) => rank === best).map(({ known }) => known);
  }

  /** A train that has left its track, with only one place to have gone, is the one that stands there. */
  private bequeath({ track, train, order }: Occupation): void {
    const [only, another] = this.besides(track);
    const goesOn = [...this.occupations.values()].some((each) => each.train === train);
    if (only && !another && !goesOn && only.order > order && !this.isOpenEnded(track))
      only.train.kind ??= train.kind;
  }

  private besides(track: ElementRef): Occupation[] {
    return this.ways.neighbours(refKey(track)).flatMap((other) => this.occupations.get(refKey(other)) ?? []);
  }

  private isOpenEnded(track: ElementRef): boolean {
    const unseen = (other: ElementRef): boolean =>
      other.station !== this.station && !this.heardOf.has(refKey(other));
    return this.ways.entering(track) !== undefined || this.ways.neighbours(refKey(track)).some(unseen);
  }
}

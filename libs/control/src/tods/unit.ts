import { type BorderTrack, decodeState, type TrainKind } from '@gwanje/protocol';
import { type ElementRef, refKey } from '@gwanje/territory';
import { positionOn } from '../trains/position';
import { TELEGRAM_TIMEOUT_MS } from '../trains/telegram-handler';
import type { TrackGraph } from '../trains/track-graph';

/** Shared by all the tracks that one train stands on, so that a telegram on one of them applies to all. */
interface TodsTrain {
  kind: TrainKind | null;
}

export interface TodsOccupation {
  track: ElementRef;
  train: TodsTrain;
  /** The key of the track that the train came from. */
  from?: string;
  /** A counter that shows which of two occupations began later. */
  order: number;
  /** Set when the track clears. The occupation is remembered until then. */
  heldUntilMs?: number;
}

/**
 * One station's TODS. It knows its own tracks from its IFC, and its neighbours' tracks only from their frames. Where it
 * cannot tell which train has entered a track, the kind is unknown: it does not guess.
 */
export class TodsUnit {
  /** By track key. It includes the neighbours' tracks at the borders. */
  readonly occupations = new Map<string, TodsOccupation>();
  /** The neighbours' tracks for which frames are arriving. */
  private readonly reportedBorderTracks = new Set<string>();
  private readonly newOccupations = new Map<string, { track: ElementRef; failed: boolean }>();
  private readonly telegrams = new Map<string, { kind: TrainKind; untilMs: number }>();
  private count = 0;

  constructor(
    readonly station: string,
    private readonly trackGraph: TrackGraph,
    private readonly holdMs: number,
  ) {}

  get busy(): boolean {
    return this.occupations.size + this.newOccupations.size + this.telegrams.size > 0;
  }

  reset(): void {
    for (const each of [this.occupations, this.reportedBorderTracks, this.newOccupations, this.telegrams])
      each.clear();
  }

  /** Adds a track that was already occupied when the station became live. */
  addExisting(track: ElementRef, kind: TrainKind | null): void {
    this.addOccupation(track, { kind });
  }

  handleIndication(track: ElementRef, raw: number, nowMs: number): void {
    const { occupied, failed } = decodeState('track', raw);
    const key = refKey(track);
    if (!occupied && this.newOccupations.has(key)) this.assignNewOccupations();
    const known = this.occupations.get(key);
    // A track circuit that flickers under a train does not lose its kind.
    if (known) known.heldUntilMs = occupied ? undefined : (known.heldUntilMs ?? nowMs + this.holdMs);
    else if (occupied) this.newOccupations.set(key, { track, failed });
  }

  handleTelegram(track: ElementRef, kind: TrainKind, nowMs: number): void {
    this.telegrams.set(refKey(track), { kind, untilMs: nowMs + TELEGRAM_TIMEOUT_MS });
  }

  /** What to tell a neighbour about `track`, which meets the neighbour's track `beyond`. */
  describeBorder(track: ElementRef, beyond: ElementRef): BorderTrack {
    const known = this.occupations.get(refKey(track));
    const occupied = known !== undefined && known.heldUntilMs === undefined;
    return { occupied, kind: known?.train.kind ?? null, leaving: known?.from === refKey(beyond) };
  }

  /** Handles a neighbour's report on its `track`, which meets `own`. There is none if the frame is not Active. */
  handleBorder(track: ElementRef, own: ElementRef, reported: BorderTrack | undefined, nowMs: number): void {
    const key = refKey(track);
    this.reportedBorderTracks[reported ? 'add' : 'delete'](key);
    if (!reported) return void this.occupations.delete(key);
    const known =
      this.occupations.get(key) ??
      (reported.occupied ? this.addOccupation(track, { kind: null }) : undefined);
    if (!known) return;
    known.heldUntilMs = reported.occupied ? undefined : (known.heldUntilMs ?? nowMs + this.holdMs);
    known.from = reported.leaving ? refKey(own) : 'beyond';
    known.train.kind = reported.kind ?? known.train.kind;
  }

  /** Call after each batch of reports, and as time passes. */
  settle(nowMs: number): void {
    this.assignNewOccupations();
    for (const [key, { kind, untilMs }] of this.telegrams) {
      const known = this.occupations.get(key);
      if (known) known.train.kind = kind;
      if (known || nowMs >= untilMs) this.telegrams.delete(key);
    }
    for (const [key, known] of this.occupations) {
      if (known.heldUntilMs === undefined || nowMs < known.heldUntilMs) continue;
      this.occupations.delete(key);
      this.passKindOn(known);
    }
  }

  private addOccupation(track: ElementRef, train: TodsTrain, from?: string): TodsOccupation {
    const occupation = { track, train, from, order: ++this.count };
    this.occupations.set(refKey(track), occupation);
    return occupation;
  }

  /** Finds the train for each new occupation. Changes come in any order, so tracks next to a train go first. */
  private assignNewOccupations(): void {
    while (this.newOccupations.size > 0) {
      const all = [...this.newOccupations.values()].map((each) => ({
        ...each,
        from: each.failed ? [] : this.sourcesOf(each.track),
      }));
      const next = all.find(({ from }) => from.length > 0) ?? all[0];
      if (!next) return;
      const [first, ...others] = next.from;
      const agree = others.every(({ train }) => train.kind === first?.train.kind);
      const train =
        first && others.length === 0 ? first.train : { kind: agree ? (first?.train.kind ?? null) : null };
      this.addOccupation(next.track, train, first && others.length === 0 ? refKey(first.track) : undefined);
      this.newOccupations.delete(refKey(next.track));
    }
  }

  /** The occupations that a train on this track most likely came from, given the switch positions. */
  private sourcesOf(track: ElementRef): TodsOccupation[] {
    const key = refKey(track);
    const open = this.isOpenEnded(track);
    const ranked = this.adjacentOccupations(track).flatMap((known) => {
      const move = this.trackGraph.onward(positionOn(known.track)).find(({ to }) => to.key === key);
      // Where trains can enter from outside, a new train is as likely as one that is not known to be heading here.
      const reverses = known.from === key;
      if (!move || (open && (reverses || known.from === undefined))) return [];
      return { known, rank: (move.authority === 'stop' ? 2 : 0) + Number(reverses) };
    });
    const best = Math.min(...ranked.map(({ rank }) => rank));
    return ranked.filter(({ rank }) => rank === best).map(({ known }) => known);
  }

  /** When a train leaves a track and can only have gone to one place, the train there takes its kind. */
  private passKindOn({ track, train, order }: TodsOccupation): void {
    const [only, another] = this.adjacentOccupations(track);
    const goesOn = [...this.occupations.values()].some((each) => each.train === train);
    if (only && !another && !goesOn && only.order > order && !this.isOpenEnded(track))
      only.train.kind ??= train.kind;
  }

  private adjacentOccupations(track: ElementRef): TodsOccupation[] {
    return this.trackGraph
      .neighbours(refKey(track))
      .flatMap((other) => this.occupations.get(refKey(other)) ?? []);
  }

  private isOpenEnded(track: ElementRef): boolean {
    const unseen = (other: ElementRef): boolean =>
      other.station !== this.station && !this.reportedBorderTracks.has(refKey(other));
    const { trackGraph } = this;
    return trackGraph.entryPosition(track) !== undefined || trackGraph.neighbours(refKey(track)).some(unseen);
  }
}

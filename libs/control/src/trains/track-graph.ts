import { type ElementRef, isRoute, isTrack, refKey, type Track } from '@gwanje/territory';
import type { RailwayModel } from '../railway-model';
import { MovementAuthorities } from './movement-authorities';
import { DrawnTrackGraph } from './drawn-track-graph';
import { UndrawnTrackGraph } from './undrawn-track-graph';
import { type TrainStep, type TrackPosition, positionOn } from './position';

/** Where trains can go, whether or not the tracks are drawn. */
export class TrackGraph {
  readonly authorities: MovementAuthorities;
  readonly drawn: DrawnTrackGraph;
  readonly undrawn: UndrawnTrackGraph;
  private readonly neighbourCache = new Map<string, ElementRef[]>();
  private readonly withRoutes: ReadonlySet<string>;

  constructor(private readonly railway: RailwayModel) {
    this.authorities = new MovementAuthorities(railway);
    this.drawn = new DrawnTrackGraph(railway, this.authorities);
    this.undrawn = new UndrawnTrackGraph(railway, this.authorities, (key) => this.drawn.isDrawn(key));
    this.withRoutes = new Set(
      railway.territory.stations
        .filter(({ elements }) => elements.some((each) => isRoute(each) && each.tracks.length > 0))
        .map(({ code }) => code),
    );
  }

  trackOf(ref: ElementRef): Track {
    const track = this.railway.topology.element(ref);
    if (!track || !isTrack(track)) throw new Error(`${refKey(ref)} is no track`);
    return track;
  }

  /** The adjacent tracks, whatever the switch positions. */
  neighbours(key: string): readonly ElementRef[] {
    let found = this.neighbourCache.get(key);
    if (!found) {
      const all = [...this.drawn.neighbours(key), ...this.undrawn.neighbours(key)];
      found = [...new Map(all.map((track) => [refKey(track), track])).values()];
      this.neighbourCache.set(key, found);
    }
    return found;
  }

  onward(position: TrackPosition): TrainStep[] {
    const listed = this.undrawn.onward(position);
    for (const { to } of listed) to.step = this.drawn.stepsFromOutside(to.key)[0];
    return [...this.drawn.onward(position), ...listed];
  }

  /** Where a train could go if it reversed. */
  backward(position: TrackPosition): TrainStep[] {
    const ahead = new Set(this.onward(position).map(({ to }) => to.key));
    return this.onward(this.reversedPosition(position)).filter(({ to }) => !ahead.has(to.key));
  }

  reversedPosition({ track, step }: TrackPosition): TrackPosition {
    return positionOn(track, { step: step && this.drawn.reversedStep(step) });
  }

  /** Rebuilds a position from the two tracks that the ledger stores. */
  restorePosition(track: ElementRef, from: ElementRef | null): TrackPosition {
    return from
      ? positionOn(track, { from, step: this.drawn.stepFrom(from, refKey(track)) })
      : positionOn(track);
  }

  /** The position of a train that enters the territory on this track. Undefined if trains do not enter there. */
  entryPosition(track: ElementRef): TrackPosition | undefined {
    const key = refKey(track);
    const set = this.undrawn.startingOn(key).find(({ ref }) => this.authorities.isSet(ref));
    if (!this.drawn.isDrawn(key))
      return set || this.isUndrawnEdge(track) ? positionOn(track, { route: set }) : undefined;
    const [step, another] = this.drawn.stepsFromOutside(key);
    return step && positionOn(track, another ? {} : { step });
  }

  /** Whether a train that clears this track, with no occupation beyond it, has left the territory. */
  leadsOutside(position: TrackPosition): boolean {
    if (this.undrawn.onward(position).length > 0) return false;
    if (this.drawn.isDrawn(position.key))
      return position.step !== undefined && this.drawn.leadsOutside(position);
    const { kind, boundary } = this.trackOf(position.track);
    const isOuter = boundary || kind === 'blockTrack';
    return position.from !== undefined && isOuter && this.neighbours(position.key).length < 2;
  }

  /** Whether the graph knows how trains run over a track. An occupation of any other track gets no number by itself. */
  isConnected(track: ElementRef): boolean {
    const key = refKey(track);
    return this.drawn.isDrawn(key) || this.neighbours(key).length > 0 || this.isUndrawnEdge(track);
  }

  private isUndrawnEdge(ref: ElementRef): boolean {
    const { kind, boundary, joins } = this.trackOf(ref);
    const neighbours = this.neighbours(refKey(ref)).length;
    if (joins.length > 0) return false;
    if (boundary) return true;
    return this.withRoutes.has(ref.station) && neighbours <= (kind === 'blockTrack' ? 1 : 0);
  }
}

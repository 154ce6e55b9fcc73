import { type ElementRef, isRoute, isTrack, refKey, type Track } from '@gwanje/territory';
import type { Plant } from '../plant';
import { Authorities } from './authorities';
import { DrawnWays } from './drawn-ways';
import { ListedWays } from './listed-ways';
import { type Move, type Position, positionOn } from './position';

/** Where trains can go, whether or not the tracks are drawn. */
export class Ways {
  readonly authorities: Authorities;
  readonly drawn: DrawnWays;
  readonly listed: ListedWays;
  private readonly near = new Map<string, ElementRef[]>();
  private readonly withRoutes: ReadonlySet<string>;

  constructor(private readonly plant: Plant) {
    this.authorities = new Authorities(plant);
    this.drawn = new DrawnWays(plant, this.authorities);
    this.listed = new ListedWays(plant, this.authorities, (key) => this.drawn.isDrawn(key));
    this.withRoutes = new Set(
      plant.territory.stations
        .filter(({ elements }) => elements.some((each) => isRoute(each) && each.tracks.length > 0))
        .map(({ code }) => code),
    );
  }

  trackOf(ref: ElementRef): Track {
    const track = this.plant.topology.element(ref);
    if (!track || !isTrack(track)) throw new Error(`${refKey(ref)} is no track`);
    return track;
  }

  /** The tracks that touch one, however the switches lie. */
  neighbours(key: string): readonly ElementRef[] {
    let found = this.near.get(key);
    if (!found) {
      const all = [...this.drawn.neighbours(key), ...this.listed.neighbours(key)];
      this.near.set(key, (found = [...new Map(all.map((track) => [refKey(track), track])).values()]));
    }
    return found;
  }

  onward(position: Position): Move[] {
    const listed = this.listed.onward(position);
    for (const { to } of listed) to.step = this.drawn.waysFromOutside(to.key)[0];
    return [...this.drawn.onward(position), ...listed];
  }

  /** Where a train could go if it changed ends. */
  backward(position: Position): Move[] {
    const ahead = new Set(this.onward(position).map(({ to }) => to.key));
    return this.onward(this.turned(position)).filter(({ to }) => !ahead.has(to.key));
  }

  turned({ track, step }: Position): Position {
    return positionOn(track, { step: step && this.drawn.turned(step) });
  }

  /** A train's place as the journal has it. */
  recalled(track: ElementRef, from: ElementRef | null): Position {
    return from
      ? positionOn(track, { from, step: this.drawn.stepFrom(from, refKey(track)) })
      : positionOn(track);
  }

  /** Where a train that appears on a track would be, if trains come into the territory there. */
  entering(track: ElementRef): Position | undefined {
    const key = refKey(track);
    const set = this.listed.startingOn(key).find(({ ref }) => this.authorities.isSet(ref));
    if (!this.drawn.isDrawn(key))
      return set || this.isListedEdge(track) ? positionOn(track, { route: set }) : undefined;
    const [step, another] = this.drawn.waysFromOutside(key);
    return step && positionOn(track, another ? {} : { step });
  }

  /** Whether a train that clears its track with none beyond has run out of the territory. */
  leadsOutside(position: Position): boolean {
    if (this.listed.onward(position).length > 0) return false;
    if (this.drawn.isDrawn(position.key))
      return position.step !== undefined && this.drawn.leadsOutside(position);
    const { kind, boundary } = this.trackOf(position.track);
    return (
      position.from !== undefined &&
      (boundary || kind === 'blockTrack') &&
      this.neighbours(position.key).length < 2
    );
  }

  /** Whether anything is known of how trains run over a track. One that is only an element gets no number by itself. */
  isDescribed(track: ElementRef): boolean {
    const key = refKey(track);
    return this.drawn.isDrawn(key) || this.neighbours(key).length > 0 || this.isListedEdge(track);
  }

  private isListedEdge(ref: ElementRef): boolean {
    const { kind, boundary, joins } = this.trackOf(ref);
    const neighbours = this.neighbours(refKey(ref)).length;
    if (joins.length > 0) return false;
    if (boundary) return true;
    return this.withRoutes.has(ref.station) && neighbours <= (kind === 'blockTrack' ? 1 : 0);
  }
}

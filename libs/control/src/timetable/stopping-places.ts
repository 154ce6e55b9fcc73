import {
  type ElementRef,
  isRoute,
  isSignal,
  isTrack,
  platformNumbers,
  type Station,
  type Topology,
} from '@gwanje/territory';
import type { RunCall } from './run';

/** Which tracks count as being "at" a station, for a call that names none or whose train takes another. */
export class StoppingPlaces {
  private readonly known = new Map<string, ReadonlySet<number>>();

  constructor(private readonly topology: Topology) {}

  of(code: string): ReadonlySet<number> {
    const station = this.topology.station(code);
    const tracks = this.known.get(code) ?? new Set(station && placesOf(station));
    this.known.set(code, tracks);
    return tracks;
  }

  fits({ station, place, track }: RunCall, ref: ElementRef): boolean {
    if (ref.station !== station) return false;
    return ref.id === track || ((place === undefined || track === undefined) && this.of(station).has(ref.id));
  }
}

/** Its platforms; else where its arrival routes end; else all but its block sections. */
function placesOf(station: Station): number[] {
  const { code, elements, drawing } = station;
  const platforms = [
    ...platformNumbers(station).keys(),
    ...(drawing?.platforms ?? []).flatMap(({ tracks }) => tracks),
  ];
  if (platforms.length > 0) return platforms;
  const inner = elements
    .filter(isTrack)
    .filter(({ kind, boundary }) => kind === 'track' && !boundary)
    .map(({ id }) => id);
  const starting = elements
    .filter(isSignal)
    .filter(({ role }) => role === 'starting')
    .map(({ id }) => id);
  const ends = elements
    .filter(isRoute)
    .filter(({ kind, signal = -1 }) => kind === 'route' && !starting.includes(signal))
    .flatMap(({ tracks }) => tracks.slice(-1))
    .filter((track) => track.station === code && inner.includes(track.id));
  return ends.length > 0 ? ends.map(({ id }) => id) : inner;
}

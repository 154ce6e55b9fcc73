import type { Step } from './drawing';
import { isRoute, isSignal, isTrack } from './elements';
import type { ElementRef, Station } from './model';
import { platformNumbers } from './platforms';
import type { Call, Timetable } from './timetable';
import { stepKey, type Topology } from './topology';

type Placed = Pick<Call, 'station' | 'place' | 'track' | 'stops'>;

/** Stations' tracks can interleave, so a walk along the line goes on this far into the next. */
const BEYOND_STATION_M = 1000;

/** Which tracks count as being "at" a station, for a call that names none or whose train takes another. */
export class StoppingPlaces {
  private readonly known = new Map<string, ReadonlySet<number>>();
  private readonly served = new Map<string, ReadonlySet<number>>();

  /** Where one station works several places, the tracks that the timetable names for each but the station's own. */
  private readonly ofPlace = new Map<string, Map<string, Set<number>>>();

  constructor(
    private readonly topology: Topology,
    timetable?: Timetable,
  ) {
    for (const { station, place, track } of timetable?.trains.flatMap(({ calls }) => calls) ?? []) {
      if (place === undefined || track === undefined) continue;
      const places = this.ofPlace.get(station) ?? new Map<string, Set<number>>();
      this.ofPlace.set(station, places.set(place, (places.get(place) ?? new Set<number>()).add(track)));
    }
  }

  of(code: string): ReadonlySet<number> {
    const station = this.topology.station(code);
    const tracks = this.known.get(code) ?? new Set(station && placesOf(station));
    this.known.set(code, tracks);
    return tracks;
  }

  /** A call's own track and those beside it. One that leads to it, or follows it, is another place. */
  serving({ station, place, track, stops }: Placed): ReadonlySet<number> {
    const key = `${station} ${track} ${stops} ${place}`;
    let tracks = this.served.get(key);
    if (!tracks) {
      const { elements = [], drawing } = this.topology.station(station) ?? {};
      const passed =
        !stops && drawing && track !== undefined ? elements.filter(isTrack).map(({ id }) => id) : undefined;
      const others = passed ?? this.tracksAt(station, place);
      const inLine = track === undefined ? undefined : this.inLineWith({ station, id: track });
      tracks = new Set([track ?? [], others.filter((id) => !inLine?.has(id))].flat());
      this.served.set(key, tracks.size > 0 ? tracks : (tracks = this.of(station)));
    }
    return tracks;
  }

  fits(call: Placed, ref: ElementRef): boolean {
    return ref.station === call.station && this.serving(call).has(ref.id);
  }

  private tracksAt(station: string, place: string | undefined): number[] {
    const places = this.ofPlace.get(station);
    if (place !== undefined) return [...(places?.get(place) ?? [])];
    const elsewhere = [...(places?.values() ?? [])];
    return [...this.of(station)].filter((id) => !elsewhere.some((tracks) => tracks.has(id)));
  }

  /** The station's tracks that a train can reach from one, either way, without turning back. */
  private inLineWith({ station, id }: ElementRef): Set<number> {
    const { topology } = this;
    const steps = new Map<string, { step: Step; beyondM: number }>();
    for (const [segment, { track }] of topology.station(station)?.drawing?.segments.entries() ?? []) {
      for (const step of track === id ? [true, false].map((forward) => ({ station, segment, forward })) : [])
        steps.set(stepKey(step), { step, beyondM: 0 });
    }
    const tracks = new Set<number>();
    for (const { step, beyondM } of steps.values()) {
      const { track, lengthM } = topology.segment(step);
      if (step.station === station) tracks.add(track);
      const onwardM = step.station === station ? 0 : beyondM + lengthM;
      for (const { step: next } of onwardM > BEYOND_STATION_M ? [] : topology.waysOn(step))
        if (!steps.has(stepKey(next))) steps.set(stepKey(next), { step: next, beyondM: onwardM });
    }
    return tracks;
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

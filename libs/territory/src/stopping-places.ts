import type { TrackStep } from './drawing';
import { isRoute, isSignal, isTrack } from './elements';
import type { ElementRef, Station } from './model';
import { platformNumbers } from './platforms';
import type { Call, Timetable } from './timetable';
import { stepKey, type Topology } from './topology';

type CallLocation = Pick<Call, 'station' | 'place' | 'track' | 'stops'>;

/** Stations' tracks can interleave, so a search along the line continues this far into the next station. */
const BEYOND_STATION_M = 1000;

/** Decides which tracks count as "at" a station, for a call that names no track or whose train uses another. */
export class StoppingPlaces {
  private readonly byStation = new Map<string, ReadonlySet<number>>();
  private readonly byCall = new Map<string, ReadonlySet<number>>();

  /** For a station that works sidings or halts, the tracks that the timetable names for each of them. */
  private readonly byPlace = new Map<string, Map<string, Set<number>>>();

  constructor(
    private readonly topology: Topology,
    timetable?: Timetable,
  ) {
    for (const { station, place, track } of timetable?.trains.flatMap(({ calls }) => calls) ?? []) {
      if (place === undefined || track === undefined) continue;
      const places = this.byPlace.get(station) ?? new Map<string, Set<number>>();
      this.byPlace.set(station, places.set(place, (places.get(place) ?? new Set<number>()).add(track)));
    }
  }

  atStation(code: string): ReadonlySet<number> {
    const station = this.topology.station(code);
    const tracks = this.byStation.get(code) ?? new Set(station && stoppingTracksOf(station));
    this.byStation.set(code, tracks);
    return tracks;
  }

  /** A call's planned track and those parallel to it. Tracks in line with it do not count. */
  forCall({ station, place, track, stops }: CallLocation): ReadonlySet<number> {
    const key = `${station} ${track} ${stops} ${place}`;
    let tracks = this.byCall.get(key);
    if (!tracks) {
      const { elements = [], drawing } = this.topology.station(station) ?? {};
      const passed =
        !stops && drawing && track !== undefined ? elements.filter(isTrack).map(({ id }) => id) : undefined;
      const others = passed ?? this.tracksAt(station, place);
      const inLine = track === undefined ? undefined : this.inLineWith({ station, id: track });
      tracks = new Set([track ?? [], others.filter((id) => !inLine?.has(id))].flat());
      this.byCall.set(key, tracks.size > 0 ? tracks : (tracks = this.atStation(station)));
    }
    return tracks;
  }

  serves(call: CallLocation, ref: ElementRef): boolean {
    return ref.station === call.station && this.forCall(call).has(ref.id);
  }

  private tracksAt(station: string, place: string | undefined): number[] {
    const places = this.byPlace.get(station);
    if (place !== undefined) return [...(places?.get(place) ?? [])];
    const elsewhere = [...(places?.values() ?? [])];
    return [...this.atStation(station)].filter((id) => !elsewhere.some((tracks) => tracks.has(id)));
  }

  /** The station's tracks that a train can reach from this one, in either direction, without reversing. */
  private inLineWith({ station, id }: ElementRef): Set<number> {
    const { topology } = this;
    const steps = new Map<string, { step: TrackStep; beyondM: number }>();
    for (const [segment, { track }] of topology.station(station)?.drawing?.segments.entries() ?? []) {
      for (const step of track === id ? [true, false].map((forward) => ({ station, segment, forward })) : [])
        steps.set(stepKey(step), { step, beyondM: 0 });
    }
    const tracks = new Set<number>();
    for (const { step, beyondM } of steps.values()) {
      const { track, lengthM } = topology.segment(step);
      if (step.station === station) tracks.add(track);
      const onwardM = step.station === station ? 0 : beyondM + lengthM;
      for (const { step: next } of onwardM > BEYOND_STATION_M ? [] : topology.nextSteps(step))
        if (!steps.has(stepKey(next))) steps.set(stepKey(next), { step: next, beyondM: onwardM });
    }
    return tracks;
  }
}

/** The platform tracks; failing that, the last tracks of arrival routes; failing that, all inner tracks. */
function stoppingTracksOf(station: Station): number[] {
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

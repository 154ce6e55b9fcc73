import { decodeState, type ElementKind, type StateOf } from '@gwanje/protocol';
import { isRoute, type Route, type Station } from '@gwanje/territory';
import { type FromStates, memoiseByObject, memoiseByStates, type RawStates } from './memoise';
import { litPaths, type TrackPath, trackPathsOf } from './track-paths';

/** An element's decoded state, or null while it is unknown. */
export function stateOf<Kind extends ElementKind>(
  states: RawStates,
  kind: Kind,
  id: number,
): StateOf<Kind> | null {
  const raw = states.raw(id);
  return raw === null ? null : decodeState(kind, raw);
}

export type TrackAppearance = 'clear' | 'locked' | 'cleared' | 'occupied' | 'unknown';

function appearanceOf(state: StateOf<'track'> | null): TrackAppearance {
  if (!state) return 'unknown';
  if (state.occupied) return 'occupied';
  if (state.signalCleared) return 'cleared';
  return state.routeLocked ? 'locked' : 'clear';
}

export interface ShownTrackPath extends TrackPath {
  track: number;
  appearance: TrackAppearance;
  failed: boolean;
}

/** For each track in a station's drawing, a function from states to its paths and their appearance. */
export const pathsByTrack: (station: Station) => FromStates<ShownTrackPath[]>[] = memoiseByObject(
  (station: Station) => {
    const { code, drawing, elements } = station;
    if (!drawing) return [];
    const byTrack = new Map<number, number[]>();
    for (const [index, { track }] of drawing.segments.entries())
      byTrack.set(track, [...(byTrack.get(track) ?? []), index]);
    const routesOver = drawing.segments.map((): Route[] => []);
    for (const route of elements.filter(isRoute)) {
      for (const step of route.steps ?? []) if (step.station === code) routesOver[step.segment]?.push(route);
    }

    return [...byTrack].map(([track, segments]) =>
      memoiseByStates((states) => {
        const state = stateOf(states, 'track', track);
        const positionOf = (id: number) => stateOf(states, 'switch', id)?.position ?? null;
        const paths = trackPathsOf(drawing, segments, positionOf);
        const isRouted = (segment: number): boolean =>
          routesOver[segment]?.some(({ id }) => stateOf(states, 'route', id)?.set) ?? false;
        const lit = state && paths.length > 1 ? litPaths(paths, new Set(segments.filter(isRouted))) : paths;
        return paths.map((path) => ({
          ...path,
          track,
          appearance: lit.includes(path) ? appearanceOf(state) : 'clear',
          failed: lit.includes(path) && state?.failed === true,
        }));
      }),
    );
  },
);

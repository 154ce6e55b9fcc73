import { decodeState, type ElementKind, type StateOf } from '@gwanje/protocol';
import { isRoute, type Route, type Station } from '@gwanje/territory';
import { type FromStates, oncePer, remembered, type States } from './remembered';
import { litRuns, type Run, runsOf } from './runs';

/** Null while unknown. */
export function stateOf<Kind extends ElementKind>(
  states: States,
  kind: Kind,
  id: number,
): StateOf<Kind> | null {
  const raw = states.raw(id);
  return raw === null ? null : decodeState(kind, raw);
}

export type TrackLook = 'clear' | 'locked' | 'cleared' | 'occupied' | 'unknown';

export function lookOf(state: StateOf<'track'> | null): TrackLook {
  if (!state) return 'unknown';
  if (state.occupied) return 'occupied';
  if (state.signalCleared) return 'cleared';
  return state.routeLocked ? 'locked' : 'clear';
}

export interface ShownRun extends Run {
  track: number;
  look: TrackLook;
  failed: boolean;
}

/** For each track of a station's drawing, its runs with the look that they have now. */
export const runsByTrack: (station: Station) => FromStates<ShownRun[]>[] = oncePer((station: Station) => {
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
    remembered((states) => {
      const state = stateOf(states, 'track', track);
      const runs = runsOf(drawing, segments, (id) => stateOf(states, 'switch', id)?.position ?? null);
      const isRouted = (segment: number): boolean =>
        routesOver[segment]?.some(({ id }) => stateOf(states, 'route', id)?.set) ?? false;
      const lit = state && runs.length > 1 ? litRuns(runs, new Set(segments.filter(isRouted))) : runs;
      return runs.map((run) => ({
        ...run,
        track,
        look: lit.includes(run) ? lookOf(state) : 'clear',
        failed: lit.includes(run) && state?.failed === true,
      }));
    }),
  );
});

import { decodeState, type ElementKind, type StateOf } from '@gwanje/protocol';
import { type Drawing, isRoute, type Station } from '@gwanje/territory';
import type { Reading } from '../../source/source';
import { litRuns, type Run, runsOf } from './runs';

/** Null while unknown. */
export function stateOf<Kind extends ElementKind>(
  reading: Reading,
  kind: Kind,
  id: number,
): StateOf<Kind> | null {
  const raw = reading.raw(id);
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

/** Every run of a station's drawing, with the look that it has now. */
export function shownRuns(station: Station, drawing: Drawing, reading: Reading): ShownRun[] {
  const routed = new Set(
    station.elements
      .filter(isRoute)
      .filter(({ id }) => stateOf(reading, 'route', id)?.set)
      .flatMap(({ steps = [] }) =>
        steps.filter((step) => step.station === station.code).map(({ segment }) => segment),
      ),
  );
  const byTrack = new Map<number, number[]>();
  for (const [index, { track }] of drawing.segments.entries())
    byTrack.set(track, [...(byTrack.get(track) ?? []), index]);

  return [...byTrack].flatMap(([track, segments]) => {
    const state = stateOf(reading, 'track', track);
    const runs = runsOf(drawing, segments, (id) => stateOf(reading, 'switch', id)?.position ?? null);
    const lit = state ? litRuns(runs, routed) : runs;
    return runs.map((run) => ({
      ...run,
      track,
      look: lit.includes(run) ? lookOf(state) : 'clear',
      failed: lit.includes(run) && state?.failed === true,
    }));
  });
}

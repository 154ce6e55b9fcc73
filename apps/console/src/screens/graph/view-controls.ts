import type { GraphViewport } from './useViewport';
import {
  centredOn,
  contains,
  type AxisRange,
  SHARE_PAST,
  shifted,
  clampToLine,
  zoomedKm,
  zoomedTime,
} from './view';

/** The ways to move the view. A `share` is a fraction of its width or height. */
export interface GraphViewControls {
  pan: (across: number, down: number) => void;
  /** With no `share`, a view that follows the clock zooms about the current time and keeps following. */
  zoomTime: (factor: number, share?: number) => void;
  zoomKm: (factor: number, share?: number) => void;
  /** Pans to a point if it is out of view. */
  reveal: (ms: number, km?: number) => void;
  reset: () => void;
}

export const createViewControls = ({ move, reset }: GraphViewport, whole: AxisRange): GraphViewControls => ({
  reset,
  pan: (across, down) =>
    move(({ time, km, following }) => ({
      time: shifted(time, across),
      km: km && clampToLine(shifted(km, down), whole),
      following: following && across === 0,
    })),
  zoomTime: (factor, share) =>
    move(({ time, following }) => ({
      time: zoomedTime(time, factor, share ?? (following ? SHARE_PAST : 0.5)),
      following: following && share === undefined,
    })),
  zoomKm: (factor, share = 0.5) => move(({ km = whole }) => ({ km: zoomedKm(km, factor, share, whole) })),
  reveal: (ms, at) =>
    move(({ time, km }) => ({
      ...(contains(time, ms) ? {} : { time: centredOn(time, ms), following: false }),
      km: km && at !== undefined && !contains(km, at) ? clampToLine(centredOn(km, at), whole) : km,
    })),
});

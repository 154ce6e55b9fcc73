import type { Viewpoint } from './useViewpoint';
import { centredOn, holds, type Range, SHARE_PAST, shifted, within, zoomedKm, zoomedTime } from './view';

/** The ways to move the view. A `share` is of its width or height. */
export interface Steering {
  pan: (across: number, down: number) => void;
  /** With no share it zooms about now, if it is keeping up with the clock, and goes on doing so. */
  zoomTime: (factor: number, share?: number) => void;
  zoomKm: (factor: number, share?: number) => void;
  /** Brings a place into view, if it is not. */
  reveal: (ms: number, km?: number) => void;
  reset: () => void;
}

export const steeringOf = ({ move, reset }: Viewpoint, whole: Range): Steering => ({
  reset,
  pan: (across, down) =>
    move(({ time, km, following }) => ({
      time: shifted(time, across),
      km: km && within(shifted(km, down), whole),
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
      ...(holds(time, ms) ? {} : { time: centredOn(time, ms), following: false }),
      km: km && at !== undefined && !holds(km, at) ? within(centredOn(km, at), whole) : km,
    })),
});

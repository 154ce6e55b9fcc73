import { formatTime } from '@gwanje/contract';
import { useInterval } from '@mantine/hooks';
import { useEffect, useMemo, useState } from 'react';
import { setParameters, useParameters } from '../../parts/address';
import { MINUTE_MS } from '../../parts/instants';
import { useSource, useTerritory } from '../../source/context';
import { allowedSpan, aroundNow, type Range, spanOf, USUAL_SPAN_MS } from './view';

/** Browsers limit how often the address may change, so it follows once the view is at rest. */
const AT_REST_MS = 200;
const KEEPS_UP_MS = 10_000;

/** What the user has asked to see. With no `km` it is the whole line. */
export interface Wish {
  time: Range;
  km?: Range;
  /** The period moves on with the clock. */
  following: boolean;
}

export interface Viewpoint {
  wish: Wish;
  /** Where it last came to rest. */
  resting: Wish;
  move: (change: (wish: Wish) => Partial<Wish>) => void;
  reset: () => void;
}

/** The address holds the view: `from`, `minutes` and `km`. With no `from` it keeps up with the clock. */
export function useViewpoint(): Viewpoint {
  const source = useSource();
  const { timeZone } = useTerritory();
  const parameters = useParameters();
  const [from, minutes, stretch] = ['from', 'minutes', 'km'].map((name) => parameters.get(name) ?? '');
  const [now, setNow] = useState(() => source.now());
  useInterval(() => setNow(source.now()), KEEPS_UP_MS, { autoInvoke: true });
  const fromMs = Date.parse(from ?? '');
  const following = !(fromMs > 0 && fromMs < Date.UTC(9999, 0));
  const anchorMs = following ? now : fromMs;
  const resting = useMemo((): Wish => {
    const spanMs = allowedSpan(Number(minutes) * MINUTE_MS || USUAL_SPAN_MS);
    const [top = NaN, bottom = NaN] = stretch?.split(',').map(Number) ?? [];
    return {
      time: following ? aroundNow(anchorMs, spanMs) : [anchorMs, anchorMs + spanMs],
      km: top < bottom ? [top, bottom] : undefined,
      following,
    };
  }, [following, anchorMs, minutes, stretch]);

  const [moving, setMoving] = useState<Wish>();
  useEffect(() => {
    if (!moving) return undefined;
    const timer = setTimeout(() => {
      const changes = {
        from: moving.following ? '' : formatTime(Math.round(moving.time[0]), timeZone),
        minutes: Number((spanOf(moving.time) / MINUTE_MS).toFixed(2)),
        km: moving.km?.map((km) => Number(km.toFixed(3))).join(),
      };
      setParameters(changes, { replace: true });
      setMoving(undefined);
    }, AT_REST_MS);
    return () => clearTimeout(timer);
  }, [moving, timeZone]);

  return {
    wish: moving ?? resting,
    resting,
    move: (change) => setMoving((was = resting) => ({ ...was, ...change(was) })),
    reset() {
      setMoving(undefined);
      setParameters({ from: '', minutes: '', km: '' }, { replace: true });
    },
  };
}

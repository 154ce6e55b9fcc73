import { formatTime } from '@gwanje/contract';
import { useInterval } from '@mantine/hooks';
import { useMemo, useState } from 'react';
import { setQueryParams, useMovingView, useQueryParams } from '../../navigation/query-string';
import { useSource, useTerritory } from '../../state/hooks';
import { MINUTE_MS } from '../../time/date-time';
import { allowedSpan, aroundNow, type AxisRange, spanOf, DEFAULT_SPAN_MS } from './view';

const FOLLOW_INTERVAL_MS = 10_000;

/** What the user asked to see. With no `km` it is the whole line. */
export interface RequestedView {
  time: AxisRange;
  km?: AxisRange;
  /** Whether the period moves on with the clock. */
  following: boolean;
}

export interface GraphViewport {
  requested: RequestedView;
  /** The view as it was when it last stopped moving. */
  resting: RequestedView;
  move: (change: (requested: RequestedView) => Partial<RequestedView>) => void;
  reset: () => void;
}

/** Keeps the view in the URL as `from`, `minutes` and `km`. With no `from` it follows the clock. */
export function useViewport(): GraphViewport {
  const source = useSource();
  const { timeZone } = useTerritory();
  const parameters = useQueryParams();
  const [from, minutes, stretch] = ['from', 'minutes', 'km'].map((name) => parameters.get(name) ?? '');
  const [now, setNow] = useState(() => source.now());
  useInterval(() => setNow(source.now()), FOLLOW_INTERVAL_MS, { autoInvoke: true });
  const fromMs = Date.parse(from ?? '');
  const following = !(fromMs > 0 && fromMs < Date.UTC(9999, 0));
  const anchorMs = following ? now : fromMs;
  const resting = useMemo((): RequestedView => {
    const spanMs = allowedSpan(Number(minutes) * MINUTE_MS || DEFAULT_SPAN_MS);
    const [top = NaN, bottom = NaN] = stretch?.split(',').map(Number) ?? [];
    return {
      time: following ? aroundNow(anchorMs, spanMs) : [anchorMs, anchorMs + spanMs],
      km: top < bottom ? [top, bottom] : undefined,
      following,
    };
  }, [following, anchorMs, minutes, stretch]);

  const [moving, setMoving] = useMovingView<RequestedView>((view) => {
    const changes = {
      from: view.following ? '' : formatTime(Math.round(view.time[0]), timeZone),
      minutes: Number((spanOf(view.time) / MINUTE_MS).toFixed(2)),
      km: view.km?.map((km) => Number(km.toFixed(3))).join(),
    };
    setQueryParams(changes, { replace: true });
  });

  return {
    requested: moving ?? resting,
    resting,
    move: (change) => setMoving((was = resting) => ({ ...was, ...change(was) })),
    reset() {
      setMoving(undefined);
      setQueryParams({ from: '', minutes: '', km: '' }, { replace: true });
    },
  };
}

import { type ReactNode, useCallback, useMemo } from 'react';
import type { Size } from '../../diagram/layout/geometry';
import type { Inks } from './inks';
import { isInView, type Line } from './lines';
import { paintLines } from './paint-lines';
import { Sheet } from './Sheet';
import { scalesOf, spanOf, type View } from './view';

/** More trains than this are not drawn afresh for each step of a drag or a zoom. */
const MOST_REDRAWN = 40;

interface Props {
  name: string;
  size: Size;
  view: View;
  resting: View;
  inks: Inks;
  lines: readonly Line[];
  dimmed?: boolean;
  bold?: boolean;
}

/** While a busy graph moves, the picture from where it last rested is slid and stretched, whatever the number of trains. */
export function LineSheet({ name, size, view, resting, inks, lines, dimmed, bold }: Props): ReactNode {
  const busy = useMemo(
    () => [resting, view].some((each) => lines.filter((line) => isInView(line, each)).length > MOST_REDRAWN),
    [lines, resting, view],
  );
  const drawn = busy ? resting : view;
  const paint = useCallback(
    (pen: CanvasRenderingContext2D) => {
      const inView = lines.filter((line) => isInView(line, drawn));
      paintLines(pen, inView, scalesOf(drawn, size.width, size.height), inks, bold);
    },
    [lines, drawn, size, inks, bold],
  );

  const { plot, x, y } = scalesOf(view, size.width, size.height);
  const [across, down] = [spanOf(drawn.time) / spanOf(view.time), spanOf(drawn.km) / spanOf(view.km)];
  const [left, top] = [x(drawn.time[0]) - plot.left * across, y(drawn.km[0]) - plot.top * down];
  const transform = drawn === view ? undefined : `matrix(${across}, 0, 0, ${down}, ${left}, ${top})`;
  return <Sheet {...{ name, size, paint }} style={{ transform, opacity: dimmed ? 0.35 : 1 }} />;
}

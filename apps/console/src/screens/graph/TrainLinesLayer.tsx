import { type ReactNode, useCallback, useMemo } from 'react';
import type { PixelSize } from '../../diagram/layout/geometry';
import type { GraphColours } from './graph-colours';
import { isInView, type TrainLine } from './train-lines';
import { paintLines } from './paint-lines';
import { CanvasLayer } from './CanvasLayer';
import { scalesOf, spanOf, type GraphView } from './view';

/** With more trains than this, the lines are not redrawn on each step of a drag or zoom. */
const MAX_REDRAWN_TRAINS = 40;

const isBusy = (lines: readonly TrainLine[], view: GraphView): boolean =>
  lines.filter((line) => isInView(line, view)).length > MAX_REDRAWN_TRAINS;

interface Props {
  name: string;
  size: PixelSize;
  view: GraphView;
  resting: GraphView;
  colours: GraphColours;
  lines: readonly TrainLine[];
  dimmed?: boolean;
  bold?: boolean;
}

/** While a busy graph is moving, the last drawing is moved with a CSS transform instead of being redrawn. */
export function TrainLinesLayer(props: Props): ReactNode {
  const { name, size, view, resting, colours, lines, dimmed, bold } = props;
  const busy = useMemo(() => isBusy(lines, resting) || isBusy(lines, view), [lines, resting, view]);
  const drawn = busy ? resting : view;
  const paint = useCallback(
    (context: CanvasRenderingContext2D) => {
      const inView = lines.filter((line) => isInView(line, drawn));
      paintLines(context, inView, scalesOf(drawn, size.width, size.height), colours, bold);
    },
    [lines, drawn, size, colours, bold],
  );

  const { plot, x, y } = scalesOf(view, size.width, size.height);
  const [across, down] = [spanOf(drawn.time) / spanOf(view.time), spanOf(drawn.km) / spanOf(view.km)];
  const [left, top] = [x(drawn.time[0]) - plot.left * across, y(drawn.km[0]) - plot.top * down];
  const transform = drawn === view ? undefined : `matrix(${across}, 0, 0, ${down}, ${left}, ${top})`;
  return (
    <CanvasLayer name={name} size={size} paint={paint} style={{ transform, opacity: dimmed ? 0.35 : 1 }} />
  );
}

import { FONT } from '../../theme/palette';
import { timeTicks, timeToSecond } from '../../time/date-time';
import type { GraphColours } from './graph-colours';
import { contains, type GraphScales, type GraphView } from './view';

const TIME_LABEL_PX = 110;
const TIME_RULE_PX = 36;
const NAME_PX = 16;
const KM_PX = 44;

export interface GraphAxes {
  stations: readonly { name: string; km: number }[];
  timeZone: string;
  now: number;
}

/** Paints the grid, its labels and the line for the current time. A name with no room is left out. */
export function paintAxes(
  context: CanvasRenderingContext2D,
  { time, km }: GraphView,
  { plot, x, y }: GraphScales,
  { stations, timeZone, now }: GraphAxes,
  colours: GraphColours,
): void {
  const [width, height] = [plot.right - plot.left, plot.bottom - plot.top];
  const rule = (colour: string, left: number, top: number, across: number, down: number): void => {
    context.fillStyle = colour;
    context.fillRect(Math.round(left), Math.round(top), across, down);
  };
  const write = (text: string, colour: string, left: number, top: number, maxWidth?: number): void => {
    context.fillStyle = colour;
    context.fillText(text, left, top, maxWidth);
  };
  context.textBaseline = 'middle';
  context.textAlign = 'center';
  context.font = `12px ${FONT}`;
  const labelled = timeTicks(...time, width / TIME_LABEL_PX, timeZone);
  const fine = timeTicks(...time, width / TIME_RULE_PX, timeZone).map(([at]) => at);
  // Skip the fine lines unless they line up with the labels, as two-minute lines between five-minute labels do not.
  if (labelled.every(([at]) => fine.includes(at)))
    for (const at of fine) rule(colours.raised, x(at), plot.top, 1, height);
  for (const [at, label] of labelled) {
    rule(colours.rule, x(at), plot.top - 4, 1, height + 4);
    if (Math.abs(x(at) - x(now)) > 56 && x(at) < plot.right - 8)
      write(label, colours.quiet, x(at), plot.top - 14);
  }

  let namedAt = -Infinity;
  for (const station of stations.filter((each) => contains(km, each.km))) {
    const top = y(station.km);
    const named = top - namedAt >= NAME_PX;
    rule(named ? colours.rule : colours.raised, plot.left, top, width, 1);
    if (!named) continue;
    namedAt = top;
    context.textAlign = 'left';
    context.font = `600 13px ${FONT}`;
    write(station.name, colours.text, 12, top, plot.left - KM_PX - 12);
    context.textAlign = 'right';
    context.font = `11px ${FONT}`;
    write(station.km.toFixed(1), colours.quiet, plot.left - 8, top);
  }
  context.textAlign = 'right';
  write('km', colours.quiet, plot.left - 24, plot.top - 14);

  if (!contains(time, now)) return;
  rule(colours.text, x(now), plot.top - 6, 1, height + 6);
  rule(colours.text, x(now) - 31, plot.top - 23, 62, 18);
  context.textAlign = 'center';
  context.font = `700 12px ${FONT}`;
  write(timeToSecond(now, timeZone), colours.ground, x(now), plot.top - 13);
}

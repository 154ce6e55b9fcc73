import { toTheSecond } from '../../language/time';
import { FONT } from '../../look/palette';
import { timeTicks } from '../../parts/instants';
import type { Inks } from './inks';
import { holds, type Scales, type View } from './view';

const TIME_LABEL_PX = 110;
const TIME_RULE_PX = 36;
const NAME_PX = 16;
const KM_PX = 44;

export interface Axes {
  stations: readonly { name: string; km: number }[];
  timeZone: string;
  now: number;
}

function rule(
  pen: CanvasRenderingContext2D,
  colour: string,
  x: number,
  y: number,
  width: number,
  height: number,
): void {
  pen.fillStyle = colour;
  pen.fillRect(Math.round(x), Math.round(y), width, height);
}

/** The grid with its names and times, and the line for now. A name with no room is left out. */
export function paintAxes(
  pen: CanvasRenderingContext2D,
  { time, km }: View,
  { plot, x, y }: Scales,
  { stations, timeZone, now }: Axes,
  inks: Inks,
): void {
  const [width, height] = [plot.right - plot.left, plot.bottom - plot.top];
  const write = (text: string, colour: string, left: number, top: number, room?: number): void => {
    pen.fillStyle = colour;
    pen.fillText(text, left, top, room);
  };
  pen.textBaseline = 'middle';
  pen.textAlign = 'center';
  pen.font = `12px ${FONT}`;
  const labelled = timeTicks(...time, width / TIME_LABEL_PX, timeZone);
  const fine = timeTicks(...time, width / TIME_RULE_PX, timeZone).map(([at]) => at);
  // Rules every two minutes would fall unevenly between labels every five.
  if (labelled.every(([at]) => fine.includes(at)))
    for (const at of fine) rule(pen, inks.raised, x(at), plot.top, 1, height);
  for (const [at, label] of labelled) {
    rule(pen, inks.rule, x(at), plot.top - 4, 1, height + 4);
    if (Math.abs(x(at) - x(now)) > 56 && x(at) < plot.right - 8)
      write(label, inks.quiet, x(at), plot.top - 14);
  }

  let namedAt = -Infinity;
  for (const station of stations.filter((each) => holds(km, each.km))) {
    const top = y(station.km);
    const named = top - namedAt >= NAME_PX;
    rule(pen, named ? inks.rule : inks.raised, plot.left, top, width, 1);
    if (!named) continue;
    namedAt = top;
    pen.textAlign = 'left';
    pen.font = `600 13px ${FONT}`;
    write(station.name, inks.text, 12, top, plot.left - KM_PX - 12);
    pen.textAlign = 'right';
    pen.font = `11px ${FONT}`;
    write(station.km.toFixed(1), inks.quiet, plot.left - 8, top);
  }
  pen.textAlign = 'right';
  write('km', inks.quiet, plot.left - 24, plot.top - 14);

  if (!holds(time, now)) return;
  rule(pen, inks.text, x(now), plot.top - 6, 1, height + 6);
  rule(pen, inks.text, x(now) - 31, plot.top - 23, 62, 18);
  pen.textAlign = 'center';
  pen.font = `700 12px ${FONT}`;
  write(toTheSecond(now, timeZone), inks.ground, x(now), plot.top - 13);
}

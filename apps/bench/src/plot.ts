import { scaleLinear } from 'd3-scale';
import type { ResultRow } from './measure';

const PANEL = { width: 380, height: 280, left: 48, right: 86, top: 34, bottom: 40 };
const COLOURS = { Gwanje: '#1971c2', PostgreSQL: '#2f9e44', floor: '#666' };

const PANELS = [
  { title: 'CPU, % of a core', own: 'cpu', postgres: 'postgresCpu' },
  { title: 'Memory, MB', own: 'memoryMb', postgres: 'postgresMb' },
  { title: 'Reply to console, p99 in ms', own: 'replyP99Ms', postgres: '' },
];

function panel(rows: ResultRow[], { title, own, postgres }: (typeof PANELS)[number]): string {
  const pointsOf = (subject: string, key: string): [number, number][] =>
    rows
      .filter((row) => row.subject === subject && key in row)
      .map((row) => [Number(row.stations), Number(row[key])]);
  const series = {
    Gwanje: pointsOf('Gwanje', own),
    PostgreSQL: pointsOf('Gwanje', postgres),
    floor: pointsOf('floor', own),
  };
  const maxOf = (axis: 0 | 1): number =>
    Math.max(...Object.values(series).flatMap((points) => points.map((point) => point[axis])));
  const right = PANEL.width - PANEL.right;
  const bottom = PANEL.height - PANEL.bottom;
  const x = scaleLinear([0, maxOf(0)], [PANEL.left, right]);
  const y = scaleLinear([0, maxOf(1)], [bottom, PANEL.top]).nice(5);
  const text = (left: number, top: number, content: string | number, attributes: string): string =>
    `<text x="${Math.round(left)}" y="${Math.round(top)}" ${attributes}>${content}</text>`;

  let labelTop = 0;
  const lines = (Object.entries(series) as [keyof typeof COLOURS, [number, number][]][])
    .filter(([, points]) => points.length > 0)
    .map(([name, points]) => ({
      name,
      places: points.map(([a, b]) => [Math.round(x(a)), Math.round(y(b))] as const),
    }))
    .sort((a, b) => (a.places.at(-1)?.[1] ?? 0) - (b.places.at(-1)?.[1] ?? 0))

    .flatMap(({ name, places }) => {
      labelTop = Math.max(labelTop + 14, (places.at(-1)?.[1] ?? 0) + 4);
      return [
        `<polyline points="${places.join(' ')}" fill="none" stroke="${COLOURS[name]}" stroke-width="2"/>`,
        ...places.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="3" fill="${COLOURS[name]}"/>`),
        text(right + 8, labelTop, name, `fill="${COLOURS[name]}"`),
      ];
    });
  return [
    text(PANEL.left, 18, title, 'font-weight="bold"'),
    ...y
      .ticks(5)
      .map(
        (tick) =>
          `<path d="M${PANEL.left} ${Math.round(y(tick))}H${right}" stroke="#ddd"/>${text(PANEL.left - 6, y(tick) + 4, tick, 'text-anchor="end"')}`,
      ),
    ...x.ticks(4).map((tick) => text(x(tick), bottom + 16, tick, 'text-anchor="middle"')),
    text((PANEL.left + right) / 2, bottom + 33, 'stations', 'text-anchor="middle"'),
    ...lines,
  ].join('\n');
}

export function plot(rows: ResultRow[]): string {
  const panels = PANELS.map(
    (each, index) => `<g transform="translate(${index * PANEL.width})">\n${panel(rows, each)}\n</g>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${PANELS.length * PANEL.width} ${PANEL.height}" font-family="sans-serif" font-size="12">
<rect width="100%" height="100%" fill="#fff"/>
${panels.join('\n')}
</svg>
`;
}

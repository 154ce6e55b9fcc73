import { distance, heading } from '@gwanje/territory';
import { COLOURS } from '../../theme/palette';
import { expanded, leftOf, moved } from '../layout/geometry';
import type { TagBox } from '../layout/tag-boxes';
import { line, type CanvasMark, roundedBox } from './marks';

/** A blocked track is hatched and a blocked symbol is framed. Both are drawn under the states, so they hide none. */
export function blockTagMarks(boxes: readonly TagBox[], unit: number): CanvasMark[] {
  const [gap, reach, width] = [Math.max(6, 12 * unit), 3 + 6 * unit, Math.max(1, 2 * unit)];
  return boxes
    .filter(({ type }) => type === 'block')
    .flatMap(({ stretches, symbols }) => [
      ...symbols.map((box) => roundedBox(expanded(box, 1), 2, { stroke: COLOURS.tag, width })),
      ...stretches.flatMap(([from, to]) => {
        const along = heading(from, to);
        const across = leftOf(along);
        const length = distance(from, to);
        const count = Math.max(1, Math.floor(length / gap));
        return Array.from({ length: count }, (_, index) => {
          const at = moved(from, along, ((index + 0.5) * length) / count);
          return line([moved(at, across, reach), moved(at, across, -reach)], COLOURS.tag, width);
        });
      }),
    ]);
}

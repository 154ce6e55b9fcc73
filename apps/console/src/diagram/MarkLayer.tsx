import type { Box } from '@gwanje/territory';
import { memo, type NamedExoticComponent } from 'react';
import { Layer, Shape } from 'react-konva';
import type { Mark } from './symbols/marks';
import { paint } from './symbols/paint';

interface Props extends Box {
  marks: readonly Mark[];
  /** Its canvas's class. The style sheet makes a layer flash, so that flashing redraws nothing. */
  name: 'choice' | 'still' | 'changing' | 'flashing';
}

/** One canvas, redrawn only when its marks or the view change. A node for each mark would cost many times as much. */
export const MarkLayer: NamedExoticComponent<Props> = memo(function MarkLayer({
  marks,
  name,
  ...view
}: Props) {
  return (
    <Layer listening={false} ref={(layer) => layer?.getNativeCanvasElement().classList.add(name)}>
      <Shape x={-view.left} y={-view.top} sceneFunc={(context) => paint(context._context, marks, view)} />
    </Layer>
  );
});

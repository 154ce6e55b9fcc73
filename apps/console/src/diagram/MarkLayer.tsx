import type { Box } from '@gwanje/territory';
import type Konva from 'konva';
import { memo, type NamedExoticComponent, useLayoutEffect, useRef } from 'react';
import { Layer, Shape } from 'react-konva';
import type { Mark } from './symbols/marks';
import { type Painting, repaint } from './symbols/repaint';

interface Props extends Box {
  marks: readonly Mark[];
  /** Its canvas's class. The style sheet makes a layer flash, so that flashing redraws nothing. */
  name: 'choice' | 'still' | 'changing' | 'flashing';
}

/** One canvas, painted again only where its marks have changed. A node for each mark would cost many times as much. */
export const MarkLayer: NamedExoticComponent<Props> = memo(function MarkLayer({
  marks,
  name,
  ...view
}: Props) {
  const layer = useRef<Konva.Layer>(null);
  const shown = useRef<Painting>(undefined);
  useLayoutEffect(() => {
    const canvas = layer.current?.getNativeCanvasElement();
    // A browser that has lost its graphics memory gives the canvas back empty.
    const restore = (): void => {
      shown.current = undefined;
      layer.current?.batchDraw();
    };
    canvas?.classList.add(name);
    canvas?.addEventListener('contextrestored', restore);
    return () => canvas?.removeEventListener('contextrestored', restore);
  }, [name]);

  function draw({ _context: canvas }: Konva.Context): void {
    repaint(canvas, shown.current, { marks, view });
    shown.current = { marks, view };
  }
  return (
    <Layer ref={layer} listening={false} clearBeforeDraw={false}>
      <Shape x={-view.left} y={-view.top} sceneFunc={draw} />
    </Layer>
  );
});

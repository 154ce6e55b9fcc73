import type { Box } from '@gwanje/territory';
import type Konva from 'konva';
import { memo, type NamedExoticComponent, useLayoutEffect, useRef } from 'react';
import { Layer, Shape } from 'react-konva';
import type { CanvasMark } from './symbols/marks';
import { type Painting, repaint } from './symbols/repaint';

interface Props extends Box {
  marks: readonly CanvasMark[];
  /** The canvas's CSS class. The flashing layer is blinked by CSS, so that flashing needs no repaint. */
  name: 'choice' | 'still' | 'changing' | 'flashing';
}

/** One canvas, repainted only where its marks changed. A Konva node for each mark would be many times slower. */
export const MarkLayer: NamedExoticComponent<Props> = memo(function MarkLayer({
  marks,
  name,
  ...view
}: Props) {
  const layer = useRef<Konva.Layer>(null);
  const shown = useRef<Painting>(undefined);
  useLayoutEffect(() => {
    const canvas = layer.current?.getNativeCanvasElement();
    // After the browser loses its graphics memory, the canvas comes back empty.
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

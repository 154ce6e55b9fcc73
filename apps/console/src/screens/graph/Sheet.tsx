import { type CSSProperties, type ReactNode, useLayoutEffect, useRef } from 'react';
import type { Size } from '../../diagram/layout/geometry';

interface Props {
  size: Size;
  /** It is drawn again whenever this is another function. */
  paint: (pen: CanvasRenderingContext2D) => void;
  /** Dots to a pixel. */
  density?: number;
  name: string;
  style?: CSSProperties;
}

/** One canvas of the graph. */
export function Sheet({ size, paint, density = devicePixelRatio, name, style }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [width, height] = [Math.round(size.width * density), Math.round(size.height * density)];
  useLayoutEffect(() => {
    const pen = canvas.current?.getContext('2d');
    if (!pen) return;
    pen.resetTransform();
    pen.clearRect(0, 0, width, height);
    pen.scale(density, density);
    paint(pen);
  }, [paint, width, height, density]);
  return <canvas ref={canvas} aria-hidden data-sheet={name} width={width} height={height} style={style} />;
}

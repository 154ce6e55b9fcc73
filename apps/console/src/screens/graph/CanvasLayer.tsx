import { type CSSProperties, type ReactNode, useLayoutEffect, useRef } from 'react';
import type { PixelSize } from '../../diagram/layout/geometry';

interface Props {
  size: PixelSize;
  /** The canvas is redrawn whenever this function's identity changes. */
  paint: (context: CanvasRenderingContext2D) => void;
  /** Device pixels per CSS pixel. */
  density?: number;
  name: string;
  style?: CSSProperties;
}

export function CanvasLayer({ size, paint, density = devicePixelRatio, name, style }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [width, height] = [Math.round(size.width * density), Math.round(size.height * density)];
  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return;
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    context.scale(density, density);
    paint(context);
  }, [paint, width, height, density]);
  return <canvas ref={canvas} aria-hidden data-sheet={name} width={width} height={height} style={style} />;
}

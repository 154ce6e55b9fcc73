import { distance, type Point } from '@gwanje/territory';
import { type HTMLAttributes, type MouseEvent, useRef } from 'react';
import type { CameraControls } from './useCamera';

export const ZOOM_STEP = 1.4;
const KEY_PAN_PX = 80;
/** A press that moves less than this is a click. */
const DRAG_THRESHOLD_PX = 5;

interface PointerHandlers {
  /** Points are in pixels from the view's top left corner. */
  click: (at: Point, button: 'left' | 'right') => void;
  hover: (at: Point | undefined) => void;
}

function pointOf({ clientX, clientY, currentTarget }: MouseEvent): Point {
  const { left, top } = currentTarget.getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}

/** Dragging and the arrow keys pan; the wheel, + and - zoom; 0 fits. */
export function useGestures(
  { pan, zoom, fit }: Pick<CameraControls, 'pan' | 'zoom' | 'fit'>,
  { click, hover }: PointerHandlers,
): HTMLAttributes<HTMLElement> {
  const press = useRef<{ last: Point; dragging: boolean }>(undefined);
  const keys: Record<string, () => void> = {
    ArrowLeft: () => pan({ x: KEY_PAN_PX, y: 0 }),
    ArrowRight: () => pan({ x: -KEY_PAN_PX, y: 0 }),
    ArrowUp: () => pan({ x: 0, y: KEY_PAN_PX }),
    ArrowDown: () => pan({ x: 0, y: -KEY_PAN_PX }),
    '+': () => zoom(ZOOM_STEP),
    '=': () => zoom(ZOOM_STEP),
    '-': () => zoom(1 / ZOOM_STEP),
    '0': fit,
  };

  return {
    onPointerDown(event) {
      if (event.button !== 0) return;
      press.current = { last: pointOf(event), dragging: false };
      event.currentTarget.setPointerCapture(event.pointerId);
    },
    onPointerMove(event) {
      const at = pointOf(event);
      if (!press.current) return hover(at);
      const { last, dragging } = press.current;
      if (!dragging && distance(last, at) < DRAG_THRESHOLD_PX) return;
      press.current = { last: at, dragging: true };
      pan({ x: at.x - last.x, y: at.y - last.y });
    },
    onPointerUp(event) {
      if (press.current?.dragging === false) click(pointOf(event), 'left');
      press.current = undefined;
    },
    onPointerCancel: () => (press.current = undefined),
    onPointerLeave: () => hover(undefined),
    onContextMenu(event) {
      event.preventDefault();
      click(pointOf(event), 'right');
    },
    onWheel(event) {
      const { x, y } = pointOf(event);
      const { clientWidth, clientHeight } = event.currentTarget;
      const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 30);
      zoom(Math.exp(-pixels / 500), { x: x - clientWidth / 2, y: y - clientHeight / 2 });
    },
    onKeyDown(event) {
      const act = event.ctrlKey || event.metaKey || event.altKey ? undefined : keys[event.key];
      if (!act) return;
      event.preventDefault();
      act();
    },
  };
}

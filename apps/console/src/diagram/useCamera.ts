import type { Point } from '@gwanje/territory';
import { useEffect, useState } from 'react';
import { type Camera, fitted, formatCamera, panned, parseCamera, zoomed } from './camera';
import type { Size } from './layout/geometry';
import type { Plan } from './layout/plan';
import { adjustPlace, usePlace } from './place';

/** Browsers limit how often the address may change, so it follows once the view is at rest. */
const AT_REST_MS = 200;

export interface CameraControls {
  camera: Camera;
  pan: (byPx: Point) => void;
  /** About a point in pixels from the middle of the view. */
  zoom: (factor: number, about?: Point) => void;
  moveTo: (camera: Camera) => void;
  fit: () => void;
}

export function useCamera(plan: Plan, view: Size): CameraControls {
  const place = usePlace();
  const [moving, setMoving] = useState<Camera>();
  const resting = parseCamera(place.camera, plan, view) ?? fitted(plan, view);

  useEffect(() => {
    if (!moving) return undefined;
    const timer = setTimeout(() => {
      adjustPlace({ camera: formatCamera(moving) });
      setMoving(undefined);
    }, AT_REST_MS);
    return () => clearTimeout(timer);
  }, [moving]);

  return {
    camera: moving ?? resting,
    pan: (byPx) => setMoving((camera) => panned(camera ?? resting, byPx)),
    zoom: (factor, about = { x: 0, y: 0 }) =>
      setMoving((camera) => zoomed(camera ?? resting, factor, about, plan, view)),
    moveTo: setMoving,
    fit: () => {
      setMoving(undefined);
      adjustPlace({ camera: undefined });
    },
  };
}

import type { Point } from '@gwanje/territory';
import { useEffect, useState } from 'react';
import { type Camera, fitCamera, formatCamera, panCamera, parseCamera, zoomCamera } from './camera';
import type { PixelSize } from './layout/geometry';
import type { DiagramPlan } from './layout/diagram-plan';
import { updateDiagramLocation, useDiagramLocation } from './diagram-location';

/** Browsers limit how often the URL may change, so it is updated only after the view stops moving. */
const URL_DEBOUNCE_MS = 200;

export interface CameraControls {
  camera: Camera;
  pan: (byPx: Point) => void;
  /** `about` is in pixels from the centre of the view. */
  zoom: (factor: number, about?: Point) => void;
  moveTo: (camera: Camera) => void;
  fit: () => void;
}

export function useCamera(plan: DiagramPlan, view: PixelSize): CameraControls {
  const place = useDiagramLocation();
  const [moving, setMoving] = useState<Camera>();
  const resting = parseCamera(place.camera, plan, view) ?? fitCamera(plan, view);

  useEffect(() => {
    if (!moving) return undefined;
    const timer = setTimeout(() => {
      updateDiagramLocation({ camera: formatCamera(moving) });
      setMoving(undefined);
    }, URL_DEBOUNCE_MS);
    return () => clearTimeout(timer);
  }, [moving]);

  return {
    camera: moving ?? resting,
    pan: (byPx) => setMoving((camera) => panCamera(camera ?? resting, byPx)),
    zoom: (factor, about = { x: 0, y: 0 }) =>
      setMoving((camera) => zoomCamera(camera ?? resting, factor, about, plan, view)),
    moveTo: setMoving,
    fit: () => {
      setMoving(undefined);
      updateDiagramLocation({ camera: undefined });
    },
  };
}

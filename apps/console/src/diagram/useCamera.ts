import type { Point } from '@gwanje/territory';
import { useMovingView } from '../navigation/query-string';
import { type Camera, fitCamera, formatCamera, panCamera, parseCamera, zoomCamera } from './camera';
import type { PixelSize } from './layout/geometry';
import type { DiagramPlan } from './layout/diagram-plan';
import { updateDiagramLocation, useDiagramLocation } from './diagram-location';

export interface CameraControls {
  camera: Camera;
  pan: (byPx: Point) => void;
  /** `about` is in pixels from the centre of the view. */
  zoom: (factor: number, about?: Point) => void;
  moveTo: (camera: Camera) => void;
  fit: () => void;
}

export function useCamera(plan: DiagramPlan, view: PixelSize): CameraControls {
  const [moving, setMoving] = useMovingView<Camera>((camera) =>
    updateDiagramLocation({ camera: formatCamera(camera) }),
  );
  const resting = parseCamera(useDiagramLocation().camera, plan, view) ?? fitCamera(plan, view);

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

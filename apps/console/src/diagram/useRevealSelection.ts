import type { Box } from '@gwanje/territory';
import { useEffect, useEffectEvent, useRef } from 'react';
import type { Camera } from './camera';
import { boxAt, expanded, centreOf, overlap } from './layout/geometry';

import { boxesOf } from './layout/hit-test';
import type { DiagramScene, DiagramTarget } from './layout/scene';
import { useDiagramLocation } from './diagram-location';

const READABLE_SCALE = 18;
const EDGE_PX = 20;

/** Pans to an element that was searched for or linked to. One under the pointer was clicked, so it is in view. */
export function useRevealSelection(
  scene: DiagramScene,
  view: Box,
  selected: DiagramTarget | undefined,
  moveTo: (camera: Camera) => void,
  underPointer: boolean,
): void {
  const { camera, show, element: name } = useDiagramLocation();
  /** The last element revealed, or one whose URL came with its own camera position. */
  const revealed = useRef(camera !== undefined || show === 'line' ? name : undefined);
  const figure = scene.stations.find(({ station }) => station.code === selected?.station);
  const element = figure && selected?.element;

  const reveal = useEffectEvent(() => {
    if (name === undefined) revealed.current = undefined;
    if (!figure || !element || element.name === revealed.current) return;
    revealed.current = element.name;
    const { scale, unit } = scene;
    const [box] = boxesOf(figure, element, unit);
    if (!box || underPointer) return;
    const { x, y } = centreOf(box);
    if (scene.showsNames && overlap(expanded(view, -EDGE_PX), boxAt({ x, y }, 1))) return;
    moveTo({ x: x / scale, y: y / scale, scale: Math.max(scale, READABLE_SCALE) });
  });
  useEffect(() => reveal(), [element]);
}

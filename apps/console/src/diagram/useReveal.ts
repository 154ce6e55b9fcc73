import type { Box } from '@gwanje/territory';
import { useEffect, useEffectEvent, useRef } from 'react';
import type { Camera } from './camera';
import { boxAt, grown, middleOf, overlap } from './layout/geometry';

import { boxesOf } from './layout/picking';
import type { Scene, Target } from './layout/scene';
import { usePlace } from './place';

const READABLE_SCALE = 18;
const EDGE_PX = 20;

/** Brings what was searched for or linked to into view. What is under the pointer was clicked, and is there already. */
export function useReveal(
  scene: Scene,
  view: Box,
  selected: Target | undefined,
  moveTo: (camera: Camera) => void,
  underPointer: boolean,
): void {
  const place = usePlace();
  /** The selection that needs no revealing: the last one revealed, or one that came with a view of its own. */
  const settled = useRef(place.camera !== undefined || place.show === 'line' ? place.element : undefined);
  const figure = scene.stations.find(({ station }) => station.code === selected?.station);
  const sought = figure && selected?.element;

  const reveal = useEffectEvent(() => {
    if (place.element === undefined) settled.current = undefined;
    if (!figure || !sought || sought.name === settled.current) return;
    settled.current = sought.name;
    const { scale, unit } = scene;
    const [box] = boxesOf(figure, sought, unit);
    if (!box || underPointer) return;
    const { x, y } = middleOf(box);
    if (scene.named && overlap(grown(view, -EDGE_PX), boxAt({ x, y }, 1))) return;
    moveTo({ x: x / scale, y: y / scale, scale: Math.max(scale, READABLE_SCALE) });
  });
  useEffect(() => reveal(), [sought]);
}

import type { Box } from '@gwanje/territory';
import { useEffect, useEffectEvent, useMemo } from 'react';
import { useEntries, useStableArray } from '../state/hooks';
import type { Camera } from './camera';
import { expanded, centreOf, overlap } from './layout/geometry';
import type { DiagramScene } from './layout/scene';
import type { TagBox } from './layout/tag-boxes';
import { placeTrains, type TrainBox } from './layout/train-boxes';
import { useDiagramLocation } from './diagram-location';

const EDGE_PX = 60;

/** Places the train numbers of the scene's stations, and keeps a followed train in view. */
export function useTrainBoxes(
  scene: DiagramScene,
  view: Box,
  tags: readonly TagBox[],
  moveTo: (camera: Camera) => void,
): TrainBox[] {
  const { train: chosen, follow } = useDiagramLocation();
  const codes = new Set(scene.stations.map(({ station }) => station.code));
  const trains = useStableArray(useEntries('train').filter(({ station }) => codes.has(station)));
  const taken = useMemo(() => tags.map(({ box }) => box), [tags]);
  const boxes = useMemo(() => placeTrains(scene, trains, taken), [scene, trains, taken]);

  const followed = follow ? boxes.find(({ train }) => train.id === chosen) : undefined;
  const reveal = useEffectEvent(() => {
    if (!followed || overlap(expanded(view, -EDGE_PX), followed.box)) return;
    const { x, y } = centreOf(followed.box);
    const { scale } = scene;
    moveTo({ x: x / scale, y: y / scale, scale });
  });
  useEffect(() => reveal(), [followed?.train]);
  return boxes;
}

import type { Box } from '@gwanje/territory';
import { useEffect, useEffectEvent, useMemo } from 'react';
import { useEntries, useSteady } from '../source/hooks';
import type { Camera } from './camera';
import { grown, middleOf, overlap } from './layout/geometry';
import type { Scene } from './layout/scene';
import type { TagBox } from './layout/tag-boxes';
import { placeTrains, type TrainBox } from './layout/train-boxes';
import { usePlace } from './place';

const EDGE_PX = 60;

/** Places the numbers of the scene's stations, and keeps a train that is being followed in view. */
export function useTrainBoxes(
  scene: Scene,
  view: Box,
  tags: readonly TagBox[],
  moveTo: (camera: Camera) => void,
): TrainBox[] {
  const { train: chosen, follow } = usePlace();
  const codes = new Set(scene.stations.map(({ station }) => station.code));
  const trains = useSteady(useEntries('train').filter(({ station }) => codes.has(station)));
  const boxes = useMemo(
    () =>
      placeTrains(
        scene,
        trains,
        tags.map(({ box }) => box),
      ),
    [scene, trains, tags],
  );

  const followed = follow ? boxes.find(({ train }) => train.id === chosen) : undefined;
  const reveal = useEffectEvent(() => {
    if (!followed || overlap(grown(view, -EDGE_PX), followed.box)) return;
    const [{ x, y }, { scale }] = [middleOf(followed.box), scene];
    moveTo({ x: x / scale, y: y / scale, scale });
  });
  useEffect(() => reveal(), [followed?.train]);
  return boxes;
}

import { useMemo } from 'react';
import { useEntries, useStableArray } from '../state/hooks';
import type { DiagramScene } from './layout/scene';
import { placeTags, type TagBox } from './layout/tag-boxes';

export function useTagBoxes(scene: DiagramScene): TagBox[] {
  const codes = new Set(scene.stations.map(({ station }) => station.code));
  const tags = useStableArray(useEntries('tag').filter(({ station }) => codes.has(station)));
  return useMemo(() => placeTags(scene, tags), [scene, tags]);
}

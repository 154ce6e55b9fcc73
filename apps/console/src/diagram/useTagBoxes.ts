import { useMemo } from 'react';
import { useEntries, useSteady } from '../source/hooks';
import type { Scene } from './layout/scene';
import { placeTags, type TagBox } from './layout/tag-boxes';

export function useTagBoxes(scene: Scene): TagBox[] {
  const codes = new Set(scene.stations.map(({ station }) => station.code));
  const tags = useSteady(useEntries('tag').filter(({ station }) => codes.has(station)));
  return useMemo(() => placeTags(scene, tags), [scene, tags]);
}

import type { Box } from '@gwanje/territory';
import { type ReactNode, useMemo } from 'react';
import { useEntries, useReadings } from '../source/hooks';
import type { Scene } from './layout/scene';
import { MarkLayer } from './MarkLayer';
import { stateMarks } from './symbols/picture';

interface Props {
  scene: Scene;
  view: Box;
  /** Where tags and train numbers lie. */
  taken: readonly Box[];
}

/** The only part of a diagram that a change of an element renders again. */
export function StateLayers({ scene, view, taken }: Props): ReactNode {
  const readings = useReadings(scene.stations.map(({ station }) => station.code));
  const advice = useEntries('tods');
  const [changing, flashing] = useMemo(() => {
    const marks = stateMarks(scene, readings, taken, advice);
    return [marks.filter((mark) => !mark.flashing), marks.filter((mark) => mark.flashing)];
  }, [scene, readings, taken, advice]);
  return (
    <>
      <MarkLayer name="changing" marks={changing} {...view} />
      <MarkLayer name="flashing" marks={flashing} {...view} />
    </>
  );
}

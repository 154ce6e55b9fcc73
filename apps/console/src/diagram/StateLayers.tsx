import type { Box } from '@gwanje/territory';
import { type ReactNode, useMemo } from 'react';
import { useEntries, useReadings } from '../state/hooks';
import type { DiagramScene } from './layout/scene';
import { MarkLayer } from './MarkLayer';
import { stateMarks } from './symbols/scene-marks';

interface Props {
  scene: DiagramScene;
  view: Box;
  /** The boxes of tags and train numbers, which notes must avoid. */
  occupied: readonly Box[];
}

/** The only part of the diagram that renders again when an element changes state. */
export function StateLayers({ scene, view, occupied }: Props): ReactNode {
  const readings = useReadings(scene.stations.map(({ station }) => station.code));
  const advice = useEntries('tods');
  const [changing, flashing] = useMemo(() => {
    const marks = stateMarks(scene, readings, occupied, advice);
    return [marks.filter((mark) => !mark.flashing), marks.filter((mark) => mark.flashing)];
  }, [scene, readings, occupied, advice]);
  return (
    <>
      <MarkLayer name="changing" marks={changing} {...view} />
      <MarkLayer name="flashing" marks={flashing} {...view} />
    </>
  );
}

import type { Train } from '@gwanje/contract';
import type { Box, Point, Route } from '@gwanje/territory';
import { type ReactNode, useMemo, useState } from 'react';
import { Stage } from 'react-konva';
import { viewOf } from './camera';
import styles from './diagram.module.css';
import { overlap, type PixelSize } from './layout/geometry';
import { targetAt } from './layout/hit-test';
import type { DiagramPlan } from './layout/diagram-plan';
import type { DiagramScene, DiagramTarget } from './layout/scene';
import { MarkLayer } from './MarkLayer';
import { useDiagramLocation } from './diagram-location';
import { StateLayers } from './StateLayers';
import { blockTagMarks } from './symbols/block-tags';
import { selectionMarks, staticMarks } from './symbols/scene-marks';
import { TagMarks } from './TagMarks';
import { useDiagramTexts } from './texts';
import { TrainNumbers } from './TrainNumbers';
import { useCamera } from './useCamera';
import { useGestures } from './useGestures';
import { useRevealSelection } from './useRevealSelection';
import { useScene } from './useScene';
import { useTrainBoxes } from './useTrainBoxes';
import { ZoomButtons } from './ZoomButtons';
import { useEntries, useStableArray } from '../state/hooks';
import { placeTags, type TagBox } from './layout/tag-boxes';

export interface DiagramExtras {
  /** A route to highlight. */
  path?: Route;
  /** HTML drawn over the canvas in scene coordinates, such as the exit buttons. */
  overlay?: (scene: DiagramScene, view: Box) => ReactNode;
}

interface Props extends DiagramExtras {
  plan: DiagramPlan;
  size: PixelSize;
  selected?: DiagramTarget;
  onPick: (target: DiagramTarget | undefined, button: 'left' | 'right') => void;
  onPickTrain: (train: Train) => void;
}

/** Draws the track plan and its states from the current `RailwaySource`. It sends no commands. */
export function Diagram({ plan, size, selected, onPick, onPickTrain, path, overlay }: Props): ReactNode {
  const t = useDiagramTexts();
  const controls = useCamera(plan, size);
  const { scale } = controls.camera;
  const view = viewOf(controls.camera, size);
  const scene = useScene(plan, scale, view);
  const [pointed, setPointed] = useState<string>();

  const tags = useTagBoxes(scene);
  const trains = useTrainBoxes(scene, view, tags, controls.moveTo);
  const diagramLocation = useDiagramLocation();

  const fixed = useMemo(() => [...blockTagMarks(tags, scene.unit), ...staticMarks(scene)], [scene, tags]);
  const selection = useMemo(() => selectionMarks(scene, selected, path), [scene, selected, path]);
  const occupied = useMemo(() => [...tags, ...trains].map(({ box }) => box), [tags, trains]);

  const isInView = ({ box }: { box: Box }): boolean => overlap(view, box);
  const targetUnder = ({ x, y }: Point): DiagramTarget | undefined =>
    targetAt(scene, { x: x + view.left, y: y + view.top });
  const gestures = useGestures(controls, {
    click: (at, button) => onPick(targetUnder(at), button),
    hover(at) {
      const target = at && targetUnder(at);
      setPointed(target && (target.element?.name ?? target.station));
    },
  });

  useRevealSelection(scene, view, selected, controls.moveTo, pointed === selected?.element?.name);

  return (
    <>
      <div
        role="application"
        aria-label={t('diagram')}
        aria-busy={scene.stations.length === 0}
        tabIndex={0}
        title={pointed}
        className={styles.canvas}
        data-view={`${view.left},${view.top},${scale}`}
        {...gestures}
      >
        <Stage width={size.width} height={size.height} listening={false}>
          <MarkLayer name="choice" marks={selection} {...view} />
          <MarkLayer name="still" marks={fixed} {...view} />
          <StateLayers scene={scene} view={view} occupied={occupied} />
        </Stage>
      </div>
      <div className={styles.overlay} style={{ left: -view.left, top: -view.top }}>
        <TagMarks boxes={tags.filter(isInView)} onPick={(target) => onPick(target, 'right')} />
        <TrainNumbers boxes={trains.filter(isInView)} selected={diagramLocation.train} onPick={onPickTrain} />
        {overlay?.(scene, view)}
      </div>
      <ZoomButtons {...controls} />
    </>
  );
}

function useTagBoxes(scene: DiagramScene): TagBox[] {
  const codes = new Set(scene.stations.map(({ station }) => station.code));
  const tags = useStableArray(useEntries('tag').filter(({ station }) => codes.has(station)));
  return useMemo(() => placeTags(scene, tags), [scene, tags]);
}

import type { Train } from '@gwanje/contract';
import type { Box, Point, Route } from '@gwanje/territory';
import { type ReactNode, useMemo, useState } from 'react';
import { Stage } from 'react-konva';
import { viewOf } from './camera';
import styles from './diagram.module.css';
import { overlap, type Size } from './layout/geometry';
import { targetAt } from './layout/picking';
import type { Plan } from './layout/plan';
import type { Scene, Target } from './layout/scene';
import { MarkLayer } from './MarkLayer';
import { usePlace } from './place';
import { StateLayers } from './StateLayers';
import { blockMarks } from './symbols/blocks';
import { choiceMarks, stillMarks } from './symbols/picture';
import { TagMarks } from './TagMarks';
import { useDiagramTexts } from './texts';
import { TrainNumbers } from './TrainNumbers';
import { useCamera } from './useCamera';
import { useGestures } from './useGestures';
import { useReveal } from './useReveal';
import { useScene } from './useScene';
import { useTagBoxes } from './useTagBoxes';
import { useTrainBoxes } from './useTrainBoxes';
import { ZoomButtons } from './ZoomButtons';

export interface DiagramExtras {
  /** A route to trace. */
  path?: Route;
  /** HTML over the picture, positioned in the scene's pixels, such as exits. */
  overlay?: (scene: Scene, view: Box) => ReactNode;
}

interface Props extends DiagramExtras {
  plan: Plan;
  size: Size;
  selected?: Target;
  onPick: (target: Target | undefined, button: 'left' | 'right') => void;
  onPickTrain: (train: Train) => void;
}

/** The track plan with its states. It knows of no commands, and of no feed but its source. */
export function Diagram({ plan, size, selected, onPick, onPickTrain, path, overlay }: Props): ReactNode {
  const t = useDiagramTexts();
  const controls = useCamera(plan, size);
  const { scale } = controls.camera;
  const view = viewOf(controls.camera, size);
  const scene = useScene(plan, scale, view);
  const [pointed, setPointed] = useState<string>();

  const tags = useTagBoxes(scene);
  const trains = useTrainBoxes(scene, view, tags, controls.moveTo);
  const place = usePlace();

  const still = useMemo(() => [...blockMarks(tags, scene.unit), ...stillMarks(scene)], [scene, tags]);
  const choice = useMemo(() => choiceMarks(scene, selected, path), [scene, selected, path]);
  const taken = useMemo(() => [...tags, ...trains].map(({ box }) => box), [tags, trains]);

  const under = ({ x, y }: Point): Target | undefined =>
    targetAt(scene, { x: x + view.left, y: y + view.top });
  const gestures = useGestures(controls, {
    click: (at, button) => onPick(under(at), button),
    hover(at) {
      const target = at && under(at);
      setPointed(target && (target.element?.name ?? target.station));
    },
  });

  useReveal(scene, view, selected, controls.moveTo, pointed === selected?.element?.name);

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
          <MarkLayer name="choice" marks={choice} {...view} />
          <MarkLayer name="still" marks={still} {...view} />
          <StateLayers scene={scene} view={view} taken={taken} />
        </Stage>
      </div>
      <div className={styles.overlay} style={{ left: -view.left, top: -view.top }}>
        <TagMarks
          boxes={tags.filter(({ box }) => overlap(view, box))}
          onPick={(target) => onPick(target, 'right')}
        />
        <TrainNumbers
          boxes={trains.filter(({ box }) => overlap(view, box))}
          selected={place.train}
          onPick={onPickTrain}
        />
        {overlay?.(scene, view)}
      </div>
      <ZoomButtons {...controls} />
    </>
  );
}

import { encodeState } from '@gwanje/protocol';
import { elementById, type Station } from '@gwanje/territory';
import { type ReactNode, useMemo } from 'react';
import { Stage } from 'react-konva';
import { viewOf } from '../diagram/camera';
import styles from '../diagram/diagram.module.css';
import type { Size } from '../diagram/layout/geometry';
import { layOut, styleAt } from '../diagram/layout/lay-out';
import { targetAt } from '../diagram/layout/picking';
import { planOfLine, planOfStation } from '../diagram/layout/plan';
import type { Target } from '../diagram/layout/scene';
import { MarkLayer } from '../diagram/MarkLayer';
import { measure } from '../diagram/symbols/paint';
import { choiceMarks, stateMarks, stillMarks } from '../diagram/symbols/picture';
import { useCamera } from '../diagram/useCamera';
import { useGestures } from '../diagram/useGestures';
import { nearbyIn } from '../diagram/useScene';
import { ZoomButtons } from '../diagram/ZoomButtons';
import { useLanguage } from '../language/language';
import { useSteady } from '../source/hooks';
import type { Reading } from '../source/source';
import { useDraftTexts } from './texts';

interface Props {
  stations: readonly Station[];
  /** With none, the whole line is shown. */
  subject?: Station;
  size: Size;
  selected?: Target;
  onPick: (target: Target | undefined) => void;
}

/** Switches normal, signals at stop and tracks clear. */
const atRest = (station: Station): Reading => ({
  status: { code: station.code, live: true, cause: null, since: 0, lines: {} },
  raw: (id) => encodeState(elementById(station, id)?.kind ?? 'misc', { normal: true }),
  ldts: null,
});

/** A territory that is not in force, drawn as the diagram would draw it. */
export function DraftDiagram({ stations, subject, size, selected, onPick }: Props): ReactNode {
  const t = useDraftTexts();
  const language = useLanguage();
  const plan = useMemo(
    () => (subject ? planOfStation(stations, subject) : planOfLine(stations)),
    [stations, subject],
  );
  const controls = useCamera(plan, size);
  const { scale } = controls.camera;
  const view = viewOf(controls.camera, size);
  const codes = new Set(nearbyIn(plan, scale, view));
  const near = useSteady(stations.filter(({ code }) => codes.has(code)));
  const scene = useMemo(
    () => layOut(plan, near, stations, { ...styleAt(scale), language, measure }),
    [plan, near, stations, scale, language],
  );
  const marks = useMemo(
    () => [
      ...stillMarks(scene),
      ...stateMarks(scene, new Map(near.map((each) => [each.code, atRest(each)]))),
    ],
    [scene, near],
  );
  const choice = useMemo(() => choiceMarks(scene, selected, undefined), [scene, selected]);
  const gestures = useGestures(controls, {
    click: ({ x, y }) => onPick(targetAt(scene, { x: x + view.left, y: y + view.top })),
    hover: () => undefined,
  });
  return (
    <>
      <div
        role="application"
        aria-label={t('drawing')}
        aria-busy={false}
        tabIndex={0}
        className={styles.canvas}
        data-view={`${view.left},${view.top},${scale}`}
        {...gestures}
      >
        <Stage width={size.width} height={size.height} listening={false}>
          <MarkLayer name="choice" marks={choice} {...view} />
          <MarkLayer name="changing" marks={marks} {...view} />
        </Stage>
      </div>
      <ZoomButtons {...controls} />
    </>
  );
}

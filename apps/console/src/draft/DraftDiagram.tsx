import { encodeState } from '@gwanje/protocol';
import { elementById, type Station } from '@gwanje/territory';
import { type ReactNode, useMemo } from 'react';
import { Stage } from 'react-konva';
import { viewOf } from '../diagram/camera';
import styles from '../diagram/diagram.module.css';
import type { PixelSize } from '../diagram/layout/geometry';
import { buildScene, styleAt } from '../diagram/layout/build-scene';
import { targetAt } from '../diagram/layout/hit-test';
import { planOfLine, planOfStation } from '../diagram/layout/diagram-plan';
import type { DiagramTarget } from '../diagram/layout/scene';
import { MarkLayer } from '../diagram/MarkLayer';
import { measure } from '../diagram/symbols/paint';
import { selectionMarks, stateMarks, staticMarks } from '../diagram/symbols/scene-marks';
import { useCamera } from '../diagram/useCamera';
import { useGestures } from '../diagram/useGestures';
import { nearbyStationCodes } from '../diagram/useScene';
import { ZoomButtons } from '../diagram/ZoomButtons';
import { useLanguage } from '../i18n/language';
import { useStableArray } from '../state/hooks';
import type { StationReading } from '../state/railway-source';
import { useDraftTexts } from './texts';

interface Props {
  stations: readonly Station[];
  /** The station to show. Without one, the whole line is shown. */
  subject?: Station;
  size: PixelSize;
  selected?: DiagramTarget;
  onPick: (target: DiagramTarget | undefined) => void;
}

/** A reading with switches normal, signals at stop and tracks clear. */
const atRest = (station: Station): StationReading => ({
  status: { code: station.code, live: true, cause: null, since: 0, lines: {} },
  raw: (id) => encodeState(elementById(station, id)?.kind ?? 'misc', { normal: true }),
  ldts: null,
});

/** Draws a territory that is not in force, the same way as the live diagram. */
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
  const codes = new Set(nearbyStationCodes(plan, scale, view));
  const near = useStableArray(stations.filter(({ code }) => codes.has(code)));
  const scene = useMemo(
    () => buildScene(plan, near, stations, { ...styleAt(scale), language, measure }),
    [plan, near, stations, scale, language],
  );
  const marks = useMemo(
    () => [
      ...staticMarks(scene),
      ...stateMarks(scene, new Map(near.map((each) => [each.code, atRest(each)]))),
    ],
    [scene, near],
  );
  const selection = useMemo(() => selectionMarks(scene, selected, undefined), [scene, selected]);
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
          <MarkLayer name="choice" marks={selection} {...view} />
          <MarkLayer name="changing" marks={marks} {...view} />
        </Stage>
      </div>
      <ZoomButtons {...controls} />
    </>
  );
}

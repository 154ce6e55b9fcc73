import type { Conflict } from '@gwanje/contract';
import type { Point } from '@gwanje/territory';
import {
  type KeyboardEvent,
  type ReactNode,
  useCallback,
  useMemo,
  useState,
  useSyncExternalStore,
  type WheelEvent,
} from 'react';
import type { PixelSize } from '../../diagram/layout/geometry';
import { useGestures, ZOOM_STEP } from '../../diagram/useGestures';
import { useSource } from '../../state/hooks';
import { ConflictMarks } from './ConflictMarks';
import styles from './graph.module.css';
import type { GraphColours } from './graph-colours';
import { isInView, type TrainLine, lineAt } from './train-lines';
import { TrainLinesLayer } from './TrainLinesLayer';
import { type GraphAxes, paintAxes } from './paint-axes';
import { CanvasLayer } from './CanvasLayer';
import type { GraphViewControls } from './view-controls';
import { useGraphTexts } from './texts';
import { scalesOf, type GraphView } from './view';
import { useRunDescription } from './descriptions';

interface Props {
  size: PixelSize;
  view: GraphView;
  /** The view as it was when it last stopped moving. */
  resting: GraphView;
  controls: GraphViewControls;
  axes: Omit<GraphAxes, 'now'>;
  colours: GraphColours;
  lines: readonly TrainLine[];
  /** Lines to emphasise. If set, all others are dimmed. */
  marked: readonly TrainLine[] | undefined;
  chosen: TrainLine | undefined;
  conflicts: readonly Conflict[];
  conflict: Conflict | undefined;
  onChoose: (line: TrainLine | undefined) => void;
  onConflict: (conflict: Conflict) => void;
}

export function Plot(props: Props): ReactNode {
  const { size, view, resting, controls, axes, colours, lines, marked, chosen, onChoose } = props;
  const { conflicts, conflict, onConflict: onPick } = props;
  const t = useGraphTexts();
  const describeRun = useRunDescription();
  const source = useSource();
  const now = useSyncExternalStore(source.subscribe, () => Math.floor(source.now() / 1000) * 1000);
  const scales = useMemo(() => scalesOf(view, size.width, size.height), [view, size]);
  const { plot } = scales;
  const [width, height] = [plot.right - plot.left, plot.bottom - plot.top];
  const [hovered, setHovered] = useState<TrainLine>();
  const visible = (): TrainLine[] => lines.filter((line) => isInView(line, view));
  const at = (point: Point | undefined): TrainLine | undefined =>
    point && point.x >= plot.left && point.y >= plot.top ? lineAt(visible(), scales, point) : undefined;

  const gestures = useGestures(
    {
      pan: ({ x, y }) => controls.pan(-x / width, -y / height),
      zoom: (factor, about) =>
        controls.zoomTime(factor, about && (about.x + size.width / 2 - plot.left) / width),
      fit: controls.reset,
    },
    { click: (point) => onChoose(at(point)), hover: (point) => setHovered(at(point)) },
  );

  function onWheel(event: WheelEvent<HTMLElement>): void {
    if (!event.shiftKey) return gestures.onWheel?.(event);
    const top = event.clientY - event.currentTarget.getBoundingClientRect().top;
    // With Shift held, some systems report the wheel as horizontal.
    const pixels = (event.deltaY || event.deltaX) * (event.deltaMode === 0 ? 1 : 30);
    controls.zoomKm(Math.exp(-pixels / 500), (top - plot.top) / height);
  }

  function step(by: 1 | -1): void {
    const all = visible();
    const index = chosen ? all.indexOf(chosen) : -1;
    onChoose(all.at(index < 0 ? Math.min(0, by) : (index + by) % all.length));
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    // Uses `code`, which is the same in a Korean keyboard layout.
    const act = {
      PageUp: () => controls.zoomKm(ZOOM_STEP),
      PageDown: () => controls.zoomKm(1 / ZOOM_STEP),
      KeyN: () => step(1),
      KeyP: () => step(-1),
      Escape: () => onChoose(undefined),
    }[event.code];
    if (!act || event.ctrlKey || event.metaKey || event.altKey) return gestures.onKeyDown?.(event);
    event.preventDefault();
    act();
  }

  const paintGrid = useCallback(
    (context: CanvasRenderingContext2D) => paintAxes(context, view, scales, { ...axes, now }, colours),
    [view, scales, axes, now, colours],
  );
  const layer = { size, view, resting, colours };
  const clipPath = `inset(${plot.top}px ${size.width - plot.right}px ${size.height - plot.bottom}px ${plot.left}px)`;
  return (
    <>
      <div
        role="application"
        aria-label={t('keys')}
        tabIndex={0}
        title={hovered && `${hovered.run.number} · ${describeRun(hovered)}`}
        className={styles.layers}
        data-view={[...view.time, ...view.km, plot.left, plot.top, plot.right, plot.bottom].join()}
        {...gestures}
        onWheel={onWheel}
        onKeyDown={onKeyDown}
      >
        <CanvasLayer name="grid" size={size} paint={paintGrid} />
        <div style={{ clipPath }}>
          <TrainLinesLayer {...layer} name="lines" lines={lines} dimmed={marked !== undefined} />
          {marked && <TrainLinesLayer {...layer} name="marked" lines={marked} bold />}
        </div>
      </div>
      <ConflictMarks view={view} scales={scales} conflicts={conflicts} chosen={conflict} onPick={onPick} />
    </>
  );
}

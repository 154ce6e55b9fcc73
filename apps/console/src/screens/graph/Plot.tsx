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
import type { Size } from '../../diagram/layout/geometry';
import { useGestures, ZOOM_STEP } from '../../diagram/useGestures';
import { useSource } from '../../source/context';
import { ConflictMarks } from './ConflictMarks';
import styles from './graph.module.css';
import type { Inks } from './inks';
import { isInView, type Line, lineAt } from './lines';
import { LineSheet } from './LineSheet';
import { type Axes, paintAxes } from './paint-axes';
import { Sheet } from './Sheet';
import type { Steering } from './steering';
import { useGraphTexts } from './texts';
import { scalesOf, type View } from './view';
import { useRunWords } from './words';

interface Props {
  size: Size;
  view: View;
  /** Where the view last came to rest. */
  resting: View;
  steering: Steering;
  axes: Omit<Axes, 'now'>;
  inks: Inks;
  lines: readonly Line[];
  /** If there are any, they stand out and the others are dimmed. */
  marked: readonly Line[] | undefined;
  chosen: Line | undefined;
  conflicts: readonly Conflict[];
  conflict: Conflict | undefined;
  onChoose: (line: Line | undefined) => void;
  onConflict: (conflict: Conflict) => void;
}

/** Time against distance: the grid, the trains on it, and the conflicts over them. */
export function Plot(props: Props): ReactNode {
  const { size, view, resting, steering, axes, inks, lines, marked, chosen, onChoose } = props;
  const t = useGraphTexts();
  const wordsOf = useRunWords();
  const source = useSource();
  const now = useSyncExternalStore(source.subscribe, () => Math.floor(source.now() / 1000) * 1000);
  const scales = useMemo(() => scalesOf(view, size.width, size.height), [view, size]);
  const { plot } = scales;
  const [width, height] = [plot.right - plot.left, plot.bottom - plot.top];
  const [hovered, setHovered] = useState<Line>();
  const visible = (): Line[] => lines.filter((line) => isInView(line, view));
  const at = (point: Point | undefined): Line | undefined =>
    point && point.x >= plot.left && point.y >= plot.top ? lineAt(visible(), scales, point) : undefined;

  const gestures = useGestures(
    {
      pan: ({ x, y }) => steering.pan(-x / width, -y / height),
      zoom: (factor, about) =>
        steering.zoomTime(factor, about && (about.x + size.width / 2 - plot.left) / width),
      fit: steering.reset,
    },
    { click: (point) => onChoose(at(point)), hover: (point) => setHovered(at(point)) },
  );

  function onWheel(event: WheelEvent<HTMLElement>): void {
    if (!event.shiftKey) return gestures.onWheel?.(event);
    const top = event.clientY - event.currentTarget.getBoundingClientRect().top;
    // With Shift, some systems turn the wheel sideways.
    const pixels = (event.deltaY || event.deltaX) * (event.deltaMode === 0 ? 1 : 30);
    steering.zoomKm(Math.exp(-pixels / 500), (top - plot.top) / height);
  }

  function step(by: 1 | -1): void {
    const all = visible();
    const index = chosen ? all.indexOf(chosen) : -1;
    onChoose(all.at(index < 0 ? Math.min(0, by) : (index + by) % all.length));
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    // By the key's place, which a Korean layout does not change.
    const act = {
      PageUp: () => steering.zoomKm(ZOOM_STEP),
      PageDown: () => steering.zoomKm(1 / ZOOM_STEP),
      KeyN: () => step(1),
      KeyP: () => step(-1),
      Escape: () => onChoose(undefined),
    }[event.code];
    if (!act || event.ctrlKey || event.metaKey || event.altKey) return gestures.onKeyDown?.(event);
    event.preventDefault();
    act();
  }

  const paintGrid = useCallback(
    (pen: CanvasRenderingContext2D) => paintAxes(pen, view, scales, { ...axes, now }, inks),
    [view, scales, axes, now, inks],
  );
  const sheet = { size, view, resting, inks };
  const clipPath = `inset(${plot.top}px ${size.width - plot.right}px ${size.height - plot.bottom}px ${plot.left}px)`;
  return (
    <>
      <div
        role="application"
        aria-label={t('keys')}
        tabIndex={0}
        title={hovered && `${hovered.run.number} · ${wordsOf(hovered)}`}
        className={styles.sheets}
        data-view={[...view.time, ...view.km, plot.left, plot.top, plot.right, plot.bottom].join()}
        {...{ ...gestures, onWheel, onKeyDown }}
      >
        <Sheet name="grid" size={size} paint={paintGrid} />
        <div style={{ clipPath }}>
          <LineSheet {...sheet} name="lines" lines={lines} dimmed={marked !== undefined} />
          {marked && <LineSheet {...sheet} name="marked" lines={marked} bold />}
        </div>
      </div>
      <ConflictMarks
        {...{ view, scales }}
        conflicts={props.conflicts}
        chosen={props.conflict}
        onPick={props.onConflict}
      />
    </>
  );
}

import type { Conflict } from '@gwanje/contract';
import { useWindowEvent } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { createPortal, flushSync } from 'react-dom';
import { useFormatMinute, useTerritory } from '../../state/hooks';
import { ConflictMarks } from './ConflictMarks';
import { graphColours } from './graph-colours';
import { Legend } from './Legend';
import { isInView, type TrainLine } from './train-lines';
import { type GraphAxes, paintAxes } from './paint-axes';
import { paintLines } from './paint-lines';
import styles from './print.module.css';
import { CanvasLayer } from './CanvasLayer';
import { useGraphTexts } from './texts';
import { scalesOf, type GraphView } from './view';
import { useConflictDescriptions } from './descriptions';

/** Fits both A4 and Letter in landscape, at 96 pixels per inch. */
const SIZE = { width: 975, height: 610 };
const PRINT_DENSITY = 3;

interface Props {
  view: GraphView;
  axes: GraphAxes;
  classes: readonly string[];
  lines: readonly TrainLine[];
  conflicts: readonly Conflict[];
}

/** When the browser prints, this replaces the console with the graph in print colours. */
export function Printout(props: Props): ReactNode {
  const [printing, setPrinting] = useState(false);
  useWindowEvent('beforeprint', () => flushSync(() => setPrinting(true)));
  useWindowEvent('afterprint', () => setPrinting(false));
  return printing && createPortal(<Page {...props} />, document.body);
}

function Page({ view, axes, classes, lines, conflicts }: Props): ReactNode {
  const t = useGraphTexts();
  const minute = useFormatMinute();
  const describe = useConflictDescriptions();
  const { name } = useTerritory();
  const colours = graphColours(classes, 'paper');
  const scales = scalesOf(view, SIZE.width, SIZE.height);
  const inView = lines.filter((line) => isInView(line, view));
  const classesInView = classes.filter((each) => inView.some((line) => line.class === each));

  function paint(context: CanvasRenderingContext2D): void {
    paintAxes(context, view, scales, axes, colours);
    paintLines(context, inView, scales, colours);
  }
  return (
    <article className={styles.page} style={{ width: SIZE.width }}>
      <header>
        <h1>
          {name} · {t('graph')} · {view.time.map(minute).join(' – ')}
        </h1>
        {t('printed', { time: minute(axes.now) })}
      </header>
      <figure style={SIZE}>
        <CanvasLayer name="print" size={SIZE} density={PRINT_DENSITY} paint={paint} style={SIZE} />
        <ConflictMarks conflicts={conflicts} view={view} scales={scales} />
      </figure>
      <Legend classes={classesInView} colours={colours} />
      <ol>
        {conflicts.map((conflict) => (
          <li key={conflict.id}>
            <b>{describe.title(conflict)}</b> {t(conflict.text)}
          </li>
        ))}
      </ol>
    </article>
  );
}

import type { Conflict } from '@gwanje/contract';
import { useWindowEvent } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { createPortal, flushSync } from 'react-dom';
import { useLanguage } from '../../language/language';
import { useMinute } from '../../parts/useMinute';
import { useTerritory } from '../../source/context';
import { ConflictMarks } from './ConflictMarks';
import { inksFor } from './inks';
import { Legend } from './Legend';
import { isInView, type Line } from './lines';
import { type Axes, paintAxes } from './paint-axes';
import { paintLines } from './paint-lines';
import styles from './print.module.css';
import { Sheet } from './Sheet';
import { useGraphTexts } from './texts';
import { scalesOf, type View } from './view';
import { useConflictWords } from './words';

/** What A4 and Letter both have room for, on their side, at 96 pixels to the inch. */
const SIZE = { width: 975, height: 610 };
const DOTS_TO_A_PIXEL = 3;

interface Props {
  view: View;
  axes: Axes;
  classes: readonly string[];
  lines: readonly Line[];
  conflicts: readonly Conflict[];
}

/** Whenever the browser prints, the view is drawn again in ink on white, and takes the place of the console. */
export function Printout(props: Props): ReactNode {
  const [printing, setPrinting] = useState(false);
  useWindowEvent('beforeprint', () => flushSync(() => setPrinting(true)));
  useWindowEvent('afterprint', () => setPrinting(false));
  return printing && createPortal(<Page {...props} />, document.body);
}

function Page({ view, axes, classes, lines, conflicts }: Props): ReactNode {
  const t = useGraphTexts();
  const language = useLanguage();
  const [minute, words, { name }] = [useMinute(), useConflictWords(), useTerritory()];
  const inks = inksFor(classes, 'paper');
  const scales = scalesOf(view, SIZE.width, SIZE.height);
  const inView = lines.filter((line) => isInView(line, view));
  function paint(pen: CanvasRenderingContext2D): void {
    paintAxes(pen, view, scales, axes, inks);
    paintLines(pen, inView, scales, inks);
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
        <Sheet name="print" size={SIZE} density={DOTS_TO_A_PIXEL} paint={paint} style={SIZE} />
        <ConflictMarks {...{ conflicts, view, scales }} />
      </figure>
      <Legend classes={classes.filter((each) => inView.some((line) => line.class === each))} inks={inks} />
      <ol>
        {conflicts.map((conflict) => (
          <li key={conflict.id}>
            <b>{words.title(conflict)}</b> {conflict.text[language]}
          </li>
        ))}
      </ol>
    </article>
  );
}

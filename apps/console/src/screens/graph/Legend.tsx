import type { ReactNode } from 'react';
import styles from './graph.module.css';
import { type Inks, PENS } from './inks';
import type { Stroke } from './lines';
import { useGraphTexts } from './texts';

function Sample({ colour, stroke }: { colour: string; stroke: Stroke }): ReactNode {
  const { width, dash, alpha } = PENS[stroke];
  return (
    <svg aria-hidden width={28} height={10}>
      <path
        d="M0 5h28"
        stroke={colour}
        strokeWidth={width}
        strokeDasharray={dash.join(' ')}
        opacity={alpha}
      />
    </svg>
  );
}

interface Props {
  classes: readonly string[];
  hidden?: readonly string[];
  inks: Inks;
  onToggle?: (name: string) => void;
}

/** The kinds of line, and the classes, each of which can be hidden. */
export function Legend({ classes, hidden = [], inks, onToggle }: Props): ReactNode {
  const t = useGraphTexts();
  return (
    <div className={styles.legend}>
      {(['planned', 'actual', 'predicted'] as const).map((stroke) => (
        <span key={stroke}>
          <Sample colour={inks.text} stroke={stroke} /> {t(stroke)}
        </span>
      ))}
      <div role="group" aria-label={t('classes')}>
        {classes.map((name) => (
          <button key={name} aria-pressed={!hidden.includes(name)} onClick={() => onToggle?.(name)}>
            <Sample colour={inks.ofClass(name)} stroke="actual" /> {name || t('noClass')}
          </button>
        ))}
      </div>
    </div>
  );
}

import type { ReactNode } from 'react';
import styles from './graph.module.css';
import { type GraphColours, STROKE_STYLES } from './graph-colours';
import type { StrokeKind } from './train-lines';
import { useGraphTexts } from './texts';

function Sample({ colour, stroke }: { colour: string; stroke: StrokeKind }): ReactNode {
  const { width, dash, alpha } = STROKE_STYLES[stroke];
  const dashes = dash.join(' ');
  return (
    <svg aria-hidden width={28} height={10}>
      <path d="M0 5h28" stroke={colour} strokeWidth={width} strokeDasharray={dashes} opacity={alpha} />
    </svg>
  );
}

interface Props {
  classes: readonly string[];
  hidden?: readonly string[];
  colours: GraphColours;
  onToggle?: (name: string) => void;
}

export function Legend({ classes, hidden = [], colours, onToggle }: Props): ReactNode {
  const t = useGraphTexts();
  return (
    <div className={styles.legend}>
      {(['planned', 'actual', 'predicted'] as const).map((stroke) => (
        <span key={stroke}>
          <Sample colour={colours.text} stroke={stroke} /> {t(stroke)}
        </span>
      ))}
      <div role="group" aria-label={t('classes')}>
        {classes.map((name) => (
          <button key={name} aria-pressed={!hidden.includes(name)} onClick={() => onToggle?.(name)}>
            <Sample colour={colours.ofClass(name)} stroke="actual" /> {name || t('noClass')}
          </button>
        ))}
      </div>
    </div>
  );
}

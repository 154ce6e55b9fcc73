import type { Conflict } from '@gwanje/contract';
import type { ReactNode } from 'react';
import { useLanguage } from '../../i18n/language';
import styles from './graph.module.css';
import { contains, type GraphScales, type GraphView } from './view';

interface Props {
  conflicts: readonly Conflict[];
  chosen?: Conflict;
  view: GraphView;
  scales: GraphScales;
  onPick?: (conflict: Conflict) => void;
}

/** Marks each conflict with its number in the list. Keyboard users select conflicts in the list. */
export function ConflictMarks({ conflicts, chosen, view, scales: { x, y }, onPick }: Props): ReactNode {
  const language = useLanguage();
  return conflicts.map((conflict, index) => {
    const at = Date.parse(conflict.at);
    return (
      contains(view.time, at) &&
      contains(view.km, conflict.km) && (
        <span
          key={conflict.id}
          aria-hidden
          title={conflict.text[language]}
          className={`${styles.diamond} ${styles.mark}`}
          data-chosen={conflict.id === chosen?.id}
          style={{ left: x(at), top: y(conflict.km) }}
          onClick={() => onPick?.(conflict)}
        >
          {index + 1}
        </span>
      )
    );
  });
}

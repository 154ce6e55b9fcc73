import type { Conflict } from '@gwanje/contract';
import type { ReactNode } from 'react';
import { useLanguage } from '../../language/language';
import styles from './graph.module.css';
import { holds, type Scales, type View } from './view';

interface Props {
  conflicts: readonly Conflict[];
  chosen?: Conflict;
  view: View;
  scales: Scales;
  onPick?: (conflict: Conflict) => void;
}

/** Each has the number that it has in the list, which is also the keyboard's way to it. */
export function ConflictMarks({ conflicts, chosen, view, scales: { x, y }, onPick }: Props): ReactNode {
  const language = useLanguage();
  return conflicts.map((conflict, index) => {
    const at = Date.parse(conflict.at);
    return (
      holds(view.time, at) &&
      holds(view.km, conflict.km) && (
        <span
          key={conflict.id}
          aria-hidden
          title={conflict.text[language]}
          className={styles.mark}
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

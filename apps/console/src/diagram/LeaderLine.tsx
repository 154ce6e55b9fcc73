import type { ReactNode } from 'react';
import styles from './diagram.module.css';
import type { LineSegment } from './layout/geometry';

/** Joins a tag or a train number to its element. */
export function LeaderLine({ ends: [from, to], colour }: { ends: LineSegment; colour: string }): ReactNode {
  return (
    <svg aria-hidden className={styles.leader} stroke={colour}>
      <polyline points={`${from.x},${from.y} ${to.x},${to.y}`} />
    </svg>
  );
}

import { PRIORITY_NAMES } from '@gwanje/contract';
import type { Priority } from '@gwanje/territory';
import type { ReactNode } from 'react';
import { useLanguage } from '../language/language';
import styles from './alarms.module.css';

interface Props {
  priority: Priority;
  flashing?: boolean;
  /** The shape alone, with the name for screen readers. */
  bare?: boolean;
}

/** A priority by shape, colour and name. */
export function PriorityMark({ priority, flashing, bare }: Props): ReactNode {
  const name = PRIORITY_NAMES[priority][useLanguage()];
  return (
    <span
      className={styles.priority}
      data-priority={priority}
      {...(bare && { role: 'img', 'aria-label': name, title: name })}
    >
      <i className={flashing ? 'flashing' : undefined} />
      {!bare && name}
    </span>
  );
}

import { PRIORITY_NAMES } from '@gwanje/contract';
import type { Priority } from '@gwanje/territory';
import type { ReactNode } from 'react';
import { useLanguage } from '../i18n/language';
import styles from './alarms.module.css';

interface Props {
  priority: Priority;
  flashing?: boolean;
  /** Shows only the shape. Screen readers still get the name. */
  iconOnly?: boolean;
}

export function PriorityMark({ priority, flashing, iconOnly }: Props): ReactNode {
  const name = PRIORITY_NAMES[priority][useLanguage()];
  return (
    <span
      className={styles.priority}
      data-priority={priority}
      {...(iconOnly && { role: 'img', 'aria-label': name, title: name })}
    >
      <i className={flashing ? 'flashing' : undefined} />
      {!iconOnly && name}
    </span>
  );
}

import { type Tag, TAG_TYPE_NAMES } from '@gwanje/contract';
import type { ReactNode } from 'react';
import { useLanguage } from '../i18n/language';
import styles from './tags.module.css';

const SIGNS = { block: 'M3 3l8 8M7 1.2a5.8 5.8 0 1 0 .01 0', reminder: 'M7 2v6.5M7 12v.1' };

export function TagSign({ type }: Pick<Tag, 'type'>): ReactNode {
  return (
    <svg aria-hidden viewBox="0 0 14 14">
      <path d={SIGNS[type]} />
    </svg>
  );
}

export function TagChip({ type }: Pick<Tag, 'type'>): ReactNode {
  return (
    <span className={styles.chip} data-tag={type}>
      <TagSign type={type} />
      {TAG_TYPE_NAMES[type][useLanguage()]}
    </span>
  );
}

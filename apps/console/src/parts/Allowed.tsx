import { type Right, RIGHTS } from '@gwanje/contract';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { loginQuery } from '../api/queries';
import { useLanguage } from '../language/language';
import styles from './desk.module.css';
import { usePartTexts } from './texts';

/** Disables every control within it, and says why, unless the user has a right. */
export function Allowed({ right, children }: { right: Right; children: ReactNode }): ReactNode {
  const t = usePartTexts();
  const language = useLanguage();
  const may = useQuery(loginQuery).data?.rights.includes(right) ?? false;
  return (
    <fieldset role="none" disabled={!may} className={styles.allowed}>
      {!may && <p className={styles.remark}>{t('lacksRight', { right: RIGHTS[right].name[language] })}</p>}
      {children}
    </fieldset>
  );
}

import type { Right } from '@gwanje/contract';
import type { ReactNode } from 'react';
import styles from './desk.module.css';
import page from './page.module.css';
import { useLack } from './rights';

interface Props {
  right: Right | undefined;
  children: ReactNode;
}

/** Disables every control within it, and says why, unless the user has a right. */
export function Allowed({ right, children }: Props): ReactNode {
  const lack = useLack(right);
  return (
    <fieldset role="none" disabled={lack !== undefined} className={styles.allowed}>
      {lack && <p className={styles.remark}>{lack}</p>}
      {children}
    </fieldset>
  );
}

/** For what cannot even be read without a right: the reason stands in its place. */
export function OnlyWith({ right, children }: Props): ReactNode {
  const lack = useLack(right);
  return lack ? <p className={page.note}>{lack}</p> : children;
}

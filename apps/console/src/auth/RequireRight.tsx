import type { Right } from '@gwanje/contract';
import type { ReactNode } from 'react';
import common from '../components/common.module.css';
import page from '../components/page.module.css';
import { useMissingRightText } from './rights';

interface Props {
  right: Right | undefined;
  children: ReactNode;
}

/** Disables the controls inside it, and says why, unless the user has the right. */
export function DisabledWithout({ right, children }: Props): ReactNode {
  const missingRight = useMissingRightText(right);
  return (
    <fieldset role="none" disabled={missingRight !== undefined} className={common.allowed}>
      {missingRight && <p className={common.remark}>{missingRight}</p>}
      {children}
    </fieldset>
  );
}

/** Shows the reason in place of its children, unless the user has the right. */
export function HiddenWithout({ right, children }: Props): ReactNode {
  const missingRight = useMissingRightText(right);
  return missingRight ? <p className={page.note}>{missingRight}</p> : children;
}

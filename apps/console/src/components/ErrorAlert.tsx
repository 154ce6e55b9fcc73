import type { ReactNode } from 'react';
import { errorText } from '../api/client';
import { useLanguage } from '../i18n/language';
import common from './common.module.css';
import page from './page.module.css';

interface Props {
  /** A thrown error, or a sentence. With neither, nothing is shown. */
  error: unknown;
  /** Spans a page, instead of sitting among a panel's or form's content. */
  banner?: boolean;
}

export function ErrorAlert({ error, banner }: Props): ReactNode {
  const language = useLanguage();
  if (!error) return null;
  return (
    <p role="alert" className={banner ? page.fault : common.refusal}>
      {typeof error === 'string' ? error : errorText(error)[language]}
    </p>
  );
}

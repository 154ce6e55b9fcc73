import { UnstyledButton } from '@mantine/core';
import type { ReactNode } from 'react';
import { setLanguage, useLanguage } from '../i18n/language';
import styles from './shell.module.css';

export function LanguageButton(): ReactNode {
  const other = useLanguage() === 'ko' ? 'en' : 'ko';
  return (
    <UnstyledButton className={styles.quietButton} lang={other} onClick={() => setLanguage(other)}>
      {other === 'ko' ? '한국어' : 'English'}
    </UnstyledButton>
  );
}

import { UnstyledButton } from '@mantine/core';
import type { ReactNode } from 'react';
import { chooseLanguage, useLanguage } from '../language/language';
import styles from './frame.module.css';

export function LanguageButton(): ReactNode {
  const other = useLanguage() === 'ko' ? 'en' : 'ko';
  return (
    <UnstyledButton className={styles.quietButton} lang={other} onClick={() => chooseLanguage(other)}>
      {other === 'ko' ? '한국어' : 'English'}
    </UnstyledButton>
  );
}

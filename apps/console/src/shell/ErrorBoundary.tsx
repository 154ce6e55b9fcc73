import { Button, Stack } from '@mantine/core';
import { Component, type ReactNode } from 'react';
import styles from './shell.module.css';
import { useShellTexts } from './texts';

/** Replaces a screen that has thrown with a notice, and leaves the top bar and the other screens working. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { broken: boolean }> {
  override state = { broken: false };

  static getDerivedStateFromError(): { broken: boolean } {
    return { broken: true };
  }

  override render(): ReactNode {
    return this.state.broken ? <Notice /> : this.props.children;
  }
}

function Notice(): ReactNode {
  const t = useShellTexts();
  return (
    <div role="alert" className={styles.centred}>
      <Stack align="center">
        {t('broken')}
        <Button onClick={() => location.reload()}>{t('reload')}</Button>
      </Stack>
    </div>
  );
}

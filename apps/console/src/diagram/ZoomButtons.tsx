import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import styles from './diagram.module.css';
import { useDiagramTexts } from './texts';
import type { CameraControls } from './useCamera';
import { ZOOM_STEP } from './useGestures';

export function ZoomButtons({ zoom, fit }: CameraControls): ReactNode {
  const t = useDiagramTexts();
  const style = { variant: 'default', size: 'compact-sm', fw: 400, miw: 30, bg: 'var(--panel)' };
  return (
    <Button.Group className={styles.zoom}>
      <Button {...style} aria-label={t('zoomOut')} onClick={() => zoom(1 / ZOOM_STEP)}>
        −
      </Button>
      <Button {...style} aria-label={t('zoomIn')} onClick={() => zoom(ZOOM_STEP)}>
        +
      </Button>
      <Button {...style} onClick={fit}>
        {t('fit')}
      </Button>
    </Button.Group>
  );
}

import { Button, type ButtonProps, CloseButton } from '@mantine/core';
import type { ComponentProps, ReactNode } from 'react';
import common from './common.module.css';
import { useCommonTexts } from './texts';

/** The small, plain button of toolbars and panels. */
export function ToolButton(props: ButtonProps & ComponentProps<'button'>): ReactNode {
  return <Button size="xs" variant="default" {...props} />;
}

export function ClosePanelButton({ onClick }: { onClick: () => void }): ReactNode {
  const t = useCommonTexts();
  return (
    <CloseButton aria-label={t('close')} title={t('close')} className={common.close} onClick={onClick} />
  );
}

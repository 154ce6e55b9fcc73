import { Button, type ButtonProps, CloseButton, FileButton } from '@mantine/core';
import { type ComponentProps, type ReactNode, useRef } from 'react';
import { Link } from 'wouter';
import common from './common.module.css';
import page from './page.module.css';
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

interface FilePickerProps extends ButtonProps {
  /** The name of the hidden file input. */
  label: string;
  multiple?: boolean;
  onPick: (files: File[]) => void;
}

export function FilePicker({ label, multiple, onPick, ...props }: FilePickerProps): ReactNode {
  const reset = useRef<() => void>(null);
  function pick(picked: File | File[] | null): void {
    onPick([picked ?? []].flat());
    // Otherwise the same file could not be chosen again after it is corrected.
    reset.current?.();
  }
  return (
    <FileButton multiple={multiple} resetRef={reset} inputProps={{ 'aria-label': label }} onChange={pick}>
      {({ onClick }) => <Button size="xs" {...props} onClick={onClick} />}
    </FileButton>
  );
}

export function TextLink(props: ComponentProps<'a'> & { href: string }): ReactNode {
  return <Link className={page.link} {...props} />;
}

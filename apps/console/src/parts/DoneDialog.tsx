import { Button, Modal } from '@mantine/core';
import type { ReactNode } from 'react';
import { useReturnFocus } from './FormDialog';
import { usePartTexts } from './texts';

interface Props {
  title: string;
  onClose: () => void;
  children: ReactNode;
}

/** An outcome that must be read, so a stray click beside it does not close it. */
export function DoneDialog({ title, onClose, children }: Props): ReactNode {
  const t = usePartTexts();
  useReturnFocus();
  return (
    <Modal
      opened
      centered
      title={title}
      withCloseButton={false}
      closeOnClickOutside={false}
      returnFocus={false}
      onClose={onClose}
    >
      {children}
      <Button data-autofocus display="block" mt="md" ml="auto" onClick={onClose}>
        {t('close')}
      </Button>
    </Modal>
  );
}

import { Button, Modal } from '@mantine/core';
import type { ReactNode } from 'react';
import { useReturnFocus } from './FormDialog';
import { useCommonTexts } from './texts';

interface Props {
  title: string;
  onClose: () => void;
  children: ReactNode;
}

/** Shows a result that must be read, so a click outside does not close it. */
export function ResultDialog({ title, onClose, children }: Props): ReactNode {
  const t = useCommonTexts();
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

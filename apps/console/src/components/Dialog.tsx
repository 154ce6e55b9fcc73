import { Button, Modal, type ModalProps } from '@mantine/core';
import { type ReactNode, useEffect, useState } from 'react';
import { useCommonTexts } from './texts';

const LIGHT = { backgroundOpacity: 0.35 };

type Props = Omit<ModalProps, 'opened'>;

/** A dialog that is open while it is mounted, and then returns the focus to whatever had it. */
export function Dialog(props: Props): ReactNode {
  const [opener] = useState(document.activeElement);
  useEffect(() => () => void (opener instanceof HTMLElement && opener.focus()), [opener]);
  return (
    <Modal opened centered withCloseButton={false} returnFocus={false} overlayProps={LIGHT} {...props} />
  );
}

/** Shows a result that must be read, so it dims the page fully and a click outside does not close it. */
export function ResultDialog({ children, ...props }: Props): ReactNode {
  const t = useCommonTexts();
  return (
    <Dialog closeOnClickOutside={false} overlayProps={{}} {...props}>
      {children}
      <Button data-autofocus display="block" mt="md" ml="auto" onClick={props.onClose}>
        {t('close')}
      </Button>
    </Dialog>
  );
}

import { Button, Group, Modal, Stack } from '@mantine/core';
import { type ReactNode, useEffect, useState } from 'react';
import { useCommonTexts } from './texts';
import type { ServerAction } from '../api/useServerAction';

interface Props {
  title: string;
  submitLabel: string;
  change: Pick<ServerAction<never>, 'busy' | 'refusal'>;
  /** False while the form is incomplete. */
  ready?: boolean;
  /** Makes the submit button red. */
  destructive?: boolean;
  onSubmit: () => void;
  onClose: () => void;
  children: ReactNode;
}

/** On unmount, returns the focus to whatever had it when the component was mounted. */
export function useReturnFocus(): void {
  const [opener] = useState(document.activeElement);
  useEffect(() => () => void (opener instanceof HTMLElement && opener.focus()), [opener]);
}

/** A form in a dialog. It stays open until the server accepts the action, and shows any refusal. */
export function FormDialog({
  title,
  submitLabel,
  change,
  ready = true,
  destructive,
  onSubmit,
  onClose,
  children,
}: Props): ReactNode {
  const t = useCommonTexts();
  useReturnFocus();
  return (
    <Modal
      opened
      centered
      title={title}
      onClose={onClose}
      withCloseButton={false}
      returnFocus={false}
      overlayProps={{ backgroundOpacity: 0.35 }}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (ready) onSubmit();
        }}
      >
        <Stack gap="sm">
          {children}
          {change.refusal}
          <Group justify="flex-end" mt={4}>
            <Button variant="default" onClick={onClose}>
              {t('cancel')}
            </Button>
            <Button
              type="submit"
              color={destructive ? 'red.9' : undefined}
              disabled={!ready}
              loading={change.busy}
            >
              {submitLabel}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}

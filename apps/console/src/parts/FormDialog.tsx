import { Button, Group, Modal, Stack } from '@mantine/core';
import { type ReactNode, useEffect, useState } from 'react';
import { usePartTexts } from './texts';
import type { Change } from './useChange';

interface Props {
  title: string;
  /** What its button says. */
  verb: string;
  change: Pick<Change<never>, 'busy' | 'refusal'>;
  /** False while the form is incomplete. */
  ready?: boolean;
  /** It takes something away. */
  grave?: boolean;
  onSubmit: () => void;
  onClose: () => void;
  children: ReactNode;
}

/** Gives the focus back to whatever had it when the component was mounted. */
export function useReturnFocus(): void {
  const [opener] = useState(document.activeElement);
  useEffect(() => () => void (opener instanceof HTMLElement && opener.focus()), [opener]);
}

/** A question that stays open until the server has taken the answer, and shows why if it does not. */
export function FormDialog({
  title,
  verb,
  change,
  ready = true,
  grave,
  onSubmit,
  onClose,
  children,
}: Props): ReactNode {
  const t = usePartTexts();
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
            <Button type="submit" color={grave ? 'red.9' : undefined} disabled={!ready} loading={change.busy}>
              {verb}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}

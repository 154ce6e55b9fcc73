import { Button, Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { Dialog } from './Dialog';
import { useCommonTexts } from './texts';
import type { ServerAction } from '../api/useServerAction';

interface Props {
  title: string;
  submitLabel: string;
  action: Pick<ServerAction<never>, 'busy' | 'refusal'>;
  ready?: boolean;
  destructive?: boolean;
  onSubmit: () => void;
  onClose: () => void;
  children: ReactNode;
}

/** A form in a dialog. It stays open until the server accepts the action, and shows any refusal. */
export function FormDialog(props: Props): ReactNode {
  const { title, submitLabel, action, ready = true, destructive, onSubmit, onClose, children } = props;
  const t = useCommonTexts();
  const colour = destructive ? 'red.9' : undefined;

  return (
    <Dialog title={title} onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (ready) onSubmit();
        }}
      >
        <Stack gap="sm">
          {children}
          {action.refusal}
          <Group justify="flex-end" mt={4}>
            <Button variant="default" onClick={onClose}>
              {t('cancel')}
            </Button>
            <Button type="submit" color={colour} disabled={!ready} loading={action.busy}>
              {submitLabel}
            </Button>
          </Group>
        </Stack>
      </form>
    </Dialog>
  );
}

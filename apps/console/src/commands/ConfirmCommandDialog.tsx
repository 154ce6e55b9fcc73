import { Button, Checkbox, Group, Stack, Text } from '@mantine/core';
import { type ReactNode, type SyntheticEvent, useState } from 'react';
import { Dialog } from '../components/Dialog';
import { ReasonField } from '../components/fields';
import { useEntries, useStationHeading } from '../state/hooks';
import { TagCard } from '../tags/TagCard';
import {
  type CommandConfirmation,
  describeCommand,
  type CommandIntent,
  confirmationsNeeded,
} from './command-intent';
import { useCommandTexts } from './texts';

interface Props {
  command: CommandIntent;
  reminders: readonly string[];
  onSend: (answer: CommandConfirmation) => void;
  onClose: () => void;
}

export function ConfirmCommandDialog({ command, reminders, onSend, onClose }: Props): ReactNode {
  const t = useCommandTexts();
  const station = useStationHeading(command.station);
  const [step, setStep] = useState<'confirm' | 'emergency' | 'confirmAgain'>(
    confirmationsNeeded(command.action) === 2 ? 'emergency' : 'confirm',
  );
  const [reason, setReason] = useState('');
  const tags = useEntries('tag').filter(({ id }) => reminders.includes(id));
  const [read, setRead] = useState<string[]>([]);
  const allRead = tags.every(({ id }) => read.includes(id));

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    if (step === 'emergency') return setStep('confirmAgain');
    onClose();
    onSend({ reason: reason.trim() || undefined, confirm: read.length > 0 ? read : undefined });
  }

  const last = step === 'confirmAgain';
  const flexDirection = last ? 'row-reverse' : 'row';
  return (
    <Dialog title={t(step)} onClose={onClose}>
      {/* Holding down the Enter that opened this dialog must not confirm it. */}
      <form
        key={step}
        onSubmit={submit}
        onKeyDown={(event) => event.repeat && event.key === 'Enter' && event.preventDefault()}
      >
        <Stack>
          <div>
            <Text c="dimmed">
              {station?.name} ({command.station})
            </Text>
            <Text size="xl" fw={700}>
              {t(describeCommand(command))}
            </Text>
          </div>
          {tags.length > 0 && (
            // The focus starts on the text, so that a Space and Enter meant for the command line confirm nothing.
            <div data-autofocus tabIndex={-1} style={{ outline: 0 }}>
              {tags.map((tag) => (
                <TagCard key={tag.id} tag={tag} showElement />
              ))}
              <Checkbox
                mt="sm"
                label={t('remindersRead')}
                checked={allRead}
                onChange={() => setRead(allRead ? [] : tags.map(({ id }) => id))}
              />
            </div>
          )}
          {step === 'emergency' && <ReasonField value={reason} onChange={setReason} />}
          {last && <Text>{`${t('reason')}: ${reason}`}</Text>}
          {/* At the second asking the buttons change places and the focus is on the harmless one, so that a double click or a second Enter sends nothing. */}
          <Group justify={last ? 'flex-start' : 'flex-end'} style={{ flexDirection }}>
            <Button variant="default" autoFocus={last} onClick={onClose}>
              {t('dontSend')}
            </Button>
            <Button
              type="submit"
              color={last ? 'red' : undefined}
              data-autofocus={step === 'confirm' || undefined}
              disabled={!allRead || (step === 'emergency' && reason.trim() === '')}
            >
              {t(step === 'emergency' ? 'next' : 'send')}
            </Button>
          </Group>
        </Stack>
      </form>
    </Dialog>
  );
}

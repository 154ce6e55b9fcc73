import { Button, Group, Modal, Stack, Text, TextInput } from '@mantine/core';
import { type ReactNode, type SyntheticEvent, useEffect, useState } from 'react';
import { useLanguage } from '../language/language';
import { useTerritory } from '../source/context';
import { describeOrder, type Order, timesAsked } from './order';
import { useCommandTexts } from './texts';

interface Props {
  order: Order;
  onSend: (reason: string | undefined) => void;
  onClose: () => void;
}

export function Confirmation({ order, onSend, onClose }: Props): ReactNode {
  const t = useCommandTexts();
  const language = useLanguage();
  const station = useTerritory().stations.find(({ code }) => code === order.station);
  const [step, setStep] = useState<'confirm' | 'emergency' | 'confirmAgain'>(
    timesAsked(order.action) === 2 ? 'emergency' : 'confirm',
  );
  const [reason, setReason] = useState('');
  const [opener] = useState(document.activeElement);
  useEffect(() => () => void (opener instanceof HTMLElement && opener.focus()), [opener]);

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    if (step === 'emergency') return setStep('confirmAgain');
    onClose();
    onSend(reason.trim() || undefined);
  }

  const last = step === 'confirmAgain';
  return (
    <Modal
      opened
      centered
      title={t(step)}
      onClose={onClose}
      withCloseButton={false}
      returnFocus={false}
      overlayProps={{ backgroundOpacity: 0.35 }}
    >
      {/* The Enter that opened the question must not answer it by being held down. */}
      <form
        key={step}
        onSubmit={submit}
        onKeyDown={(event) => event.repeat && event.key === 'Enter' && event.preventDefault()}
      >
        <Stack>
          <div>
            <Text c="dimmed">
              {station?.name} ({order.station})
            </Text>
            <Text size="xl" fw={700}>
              {describeOrder(order, language)}
            </Text>
          </div>
          {step === 'emergency' && (
            <TextInput
              data-autofocus
              label={t('reason')}
              description={t('recorded')}
              maxLength={500}
              value={reason}
              onChange={({ target }) => setReason(target.value)}
            />
          )}
          {last && <Text>{`${t('reason')}: ${reason}`}</Text>}
          {/* At the second asking the buttons change places and the focus is on the harmless one, so that a double click or a second Enter sends nothing. */}
          <Group
            justify={last ? 'flex-start' : 'flex-end'}
            style={{ flexDirection: last ? 'row-reverse' : 'row' }}
          >
            <Button variant="default" autoFocus={last} onClick={onClose}>
              {t('dontSend')}
            </Button>
            <Button
              type="submit"
              color={last ? 'red' : undefined}
              data-autofocus={step === 'confirm' || undefined}
              disabled={step === 'emergency' && reason.trim() === ''}
            >
              {t(step === 'emergency' ? 'next' : 'send')}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}

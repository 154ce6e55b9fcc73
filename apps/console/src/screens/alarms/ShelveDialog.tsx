import { type Alarm, MAX_SHELF_MINUTES } from '@gwanje/contract';
import { Button, Group, Modal, NativeSelect, Stack, Text } from '@mantine/core';
import { type ReactNode, type SyntheticEvent, useState } from 'react';
import { useAlarmTexts } from '../../alarms/texts';
import { useAlarmAction } from '../../alarms/useAlarmAction';
import { errorText } from '../../api/client';
import { TextField } from '../../components/fields';

const MINUTES = [15, 30, 60, 120, 240, 480, MAX_SHELF_MINUTES];

interface Props {
  alarms: readonly Alarm[];
  onShelved: () => void;
  onClose: () => void;
}

export function ShelveDialog({ alarms, onShelved, onClose }: Props): ReactNode {
  const t = useAlarmTexts();
  const alarmAction = useAlarmAction();
  const [minutes, setMinutes] = useState(60);
  const [reason, setReason] = useState('');

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    const onSuccess = (): void => {
      onShelved();
      onClose();
    };
    alarmAction.mutate({ action: 'shelve', alarms, minutes, reason }, { onSuccess });
  }

  return (
    <Modal opened centered title={t('shelveTitle')} onClose={onClose} withCloseButton={false}>
      <form onSubmit={submit}>
        <Stack>
          <div>
            <Text size="lg" fw={700}>
              {alarms.length > 1 ? t('group', { n: alarms.length }) : alarms[0] && t(alarms[0].text)}
            </Text>
            <Text size="sm" c="dimmed">
              {t('shelveEffect')}
            </Text>
          </div>
          <TextField data-autofocus label={t('reason')} maxLength={500} value={reason} onChange={setReason} />
          <NativeSelect
            label={t('shelveFor')}
            data={MINUTES.map((n) => ({
              value: `${n}`,
              label: n < 60 ? t('minutes', { n }) : t('hours', { n: n / 60 }),
            }))}
            value={`${minutes}`}
            onChange={({ target }) => setMinutes(Number(target.value))}
          />
          {alarmAction.error && (
            <Text role="alert" c="var(--fault)" size="sm">
              {t(errorText(alarmAction.error))}
            </Text>
          )}
          <Group justify="flex-end">
            <Button variant="default" onClick={onClose}>
              {t('cancel')}
            </Button>
            <Button type="submit" disabled={reason.trim() === ''} loading={alarmAction.isPending}>
              {t('shelveNow')}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}

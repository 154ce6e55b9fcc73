import { TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { post } from '../api/client';
import { DoneDialog } from '../parts/DoneDialog';
import { FormDialog } from '../parts/FormDialog';
import { useChange } from '../parts/useChange';
import { useNewPassword } from '../parts/useNewPassword';
import { useFrameTexts } from './texts';

export function PasswordDialog({ onClose }: { onClose: () => void }): ReactNode {
  const t = useFrameTexts();
  const [current, setCurrent] = useState('');
  const { fields, password } = useNewPassword();
  const [changed, setChanged] = useState(false);
  const change = useChange<void, unknown>(
    () => post('/login/password', { current, password }),
    () => setChanged(true),
  );
  if (changed) {
    return (
      <DoneDialog title={t('changePassword')} onClose={onClose}>
        {t('passwordChanged')}
      </DoneDialog>
    );
  }
  return (
    <FormDialog
      title={t('changePassword')}
      verb={t('change')}
      change={change}
      ready={current !== '' && password !== undefined}
      onSubmit={() => change.make()}
      onClose={onClose}
    >
      <TextInput
        data-autofocus
        type="password"
        autoComplete="current-password"
        label={t('currentPassword')}
        value={current}
        onChange={({ target }) => setCurrent(target.value)}
      />
      {fields}
    </FormDialog>
  );
}

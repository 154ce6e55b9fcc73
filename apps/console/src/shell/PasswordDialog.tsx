import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { ResultDialog } from '../components/Dialog';
import { TextField } from '../components/fields';
import { FormDialog } from '../components/FormDialog';
import { useServerAction } from '../api/useServerAction';
import { useNewPassword } from '../auth/useNewPassword';
import { useShellTexts } from './texts';

export function PasswordDialog({ onClose }: { onClose: () => void }): ReactNode {
  const t = useShellTexts();
  const [current, setCurrent] = useState('');
  const { fields, password } = useNewPassword();
  const [changed, setChanged] = useState(false);
  const change = useServerAction(
    () => api.post('/login/password', { body: { current, password: password ?? '' } }),
    () => setChanged(true),
  );
  if (changed) {
    return (
      <ResultDialog title={t('changePassword')} onClose={onClose}>
        {t('passwordChanged')}
      </ResultDialog>
    );
  }
  return (
    <FormDialog
      title={t('changePassword')}
      submitLabel={t('change')}
      action={change}
      ready={current !== '' && password !== undefined}
      onSubmit={() => change.mutate()}
      onClose={onClose}
    >
      <TextField
        data-autofocus
        type="password"
        autoComplete="current-password"
        label={t('currentPassword')}
        value={current}
        onChange={setCurrent}
      />
      {fields}
    </FormDialog>
  );
}

import { type Role, usernameSchema } from '@gwanje/contract';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/client';
import { TextField } from '../../components/fields';
import { FormDialog } from '../../components/FormDialog';
import { useNewPassword } from '../../auth/useNewPassword';
import { useAccountAction } from './queries';
import { RoleField } from './RoleField';
import { useUserTexts } from './texts';

interface Props {
  onCreated: (username: string) => void;
  onClose: () => void;
}

export function NewUserDialog({ onCreated, onClose }: Props): ReactNode {
  const t = useUserTexts();
  const [typed, setTyped] = useState('');
  const [role, setRole] = useState<Role>('operator');
  const { fields, password } = useNewPassword();
  const username = usernameSchema.safeParse(typed.trim()).data;
  const change = useAccountAction(
    () => api.post('/users', { body: { username: username ?? '', role, password: password ?? '' } }),
    (user) => {
      onCreated(user.username);
      onClose();
    },
  );
  return (
    <FormDialog
      title={t('newUserTitle')}
      submitLabel={t('create')}
      action={change}
      ready={username !== undefined && password !== undefined}
      onSubmit={change.mutate}
      onClose={onClose}
    >
      <TextField
        data-autofocus
        autoComplete="off"
        autoCapitalize="none"
        maxLength={64}
        label={t('username')}
        error={typed.trim() !== '' && !username && t('badName')}
        value={typed}
        onChange={setTyped}
      />
      <RoleField value={role} onChange={setRole} />
      {fields}
    </FormDialog>
  );
}

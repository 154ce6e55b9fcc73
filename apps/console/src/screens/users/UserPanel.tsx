import { RIGHTS, rightsOf, type Role, type UserSummary } from '@gwanje/contract';
import { Button, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/client';
import { TextLink, ToolButton } from '../../components/buttons';
import { withQuery } from '../../navigation/query-string';
import common from '../../components/common.module.css';
import { FormDialog } from '../../components/FormDialog';
import { useNewPassword } from '../../auth/useNewPassword';
import { useEntries } from '../../state/hooks';
import { useAccountAction } from './queries';
import { RoleField } from './RoleField';
import { useUserTexts } from './texts';

type UserAction = 'password' | 'disable' | 'delete';

export function UserPanel({ user }: { user: UserSummary }): ReactNode {
  const t = useUserTexts();
  const { username, disabled } = user;
  const [role = user.role, setRole] = useState<Role>();
  const [dialog, setDialog] = useState<UserAction>();
  const path = { username };
  const changingRole = useAccountAction(() => api.patch('/users/{username}', { path, body: { role } }));
  const enabling = useAccountAction(() =>
    api.patch('/users/{username}', { path, body: { disabled: false } }),
  );
  const button = (action: UserAction): ReactNode => (
    <ToolButton onClick={() => setDialog(action)}>{t(`${action}Button`)}</ToolButton>
  );
  return (
    <>
      <h2>{username}</h2>
      <p className={common.remark}>
        <TextLink href={withQuery('/history', { user: username })}>{t('history')}</TextLink>
      </p>
      <div className={common.buttons}>
        {button('password')}
        {disabled ? (
          <ToolButton onClick={() => enabling.mutate()}>{t('enable')}</ToolButton>
        ) : (
          button('disable')
        )}
        {button('delete')}
      </div>
      {enabling.refusal}
      <div className={common.line}>
        <RoleField size="xs" value={role} onChange={setRole} />
        <Button size="xs" disabled={role === user.role} onClick={() => changingRole.mutate()}>
          {t('changeRole')}
        </Button>
      </div>
      {changingRole.refusal}
      <h3>{t('may')}</h3>
      <ul className={common.log}>
        {rightsOf(role).map((right) => (
          <li key={right}>{t(RIGHTS[right].name)}</li>
        ))}
      </ul>
      {dialog && <UserDialog action={dialog} user={username} onClose={() => setDialog(undefined)} />}
    </>
  );
}

interface UserDialogProps {
  action: UserAction;
  user: string;
  onClose: () => void;
}

function UserDialog({ action, user, onClose }: UserDialogProps): ReactNode {
  const t = useUserTexts();
  const { fields, password } = useNewPassword();
  const areas = useEntries('area')
    .flatMap(({ id, holder }) => (holder === user ? id : []))
    .join(', ');
  const path = { username: user };
  const locksOut = action !== 'password';
  const change = useAccountAction(
    () =>
      action === 'delete'
        ? api.delete('/users/{username}', { path })
        : api.patch('/users/{username}', { path, body: locksOut ? { disabled: true } : { password } }),
    onClose,
  );
  return (
    <FormDialog
      title={t(`${action}Title`, { user })}
      submitLabel={t(action)}
      action={change}
      destructive={locksOut}
      ready={locksOut || password !== undefined}
      onSubmit={change.mutate}
      onClose={onClose}
    >
      <Text>{t(`${action}Effect`)}</Text>
      {locksOut ? areas && <Text c="var(--fault)">{t('holds', { areas })}</Text> : fields}
    </FormDialog>
  );
}

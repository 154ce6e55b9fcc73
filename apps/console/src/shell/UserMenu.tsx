import { type Login, ROLE_NAMES } from '@gwanje/contract';
import { Menu, UnstyledButton } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { api, errorText } from '../api/client';
import { setLogin } from '../api/query-client';
import { useEntries, useTerritory } from '../state/hooks';
import styles from './shell.module.css';
import { PasswordDialog } from './PasswordDialog';
import { useShellTexts } from './texts';

export function UserMenu({ login: { username, role } }: { login: Login }): ReactNode {
  const t = useShellTexts();
  const territory = useTerritory();
  const held = useEntries('area').flatMap(({ id, holder }) => (holder === username ? id : []));
  const [changing, setChanging] = useState(false);
  const logOut = useMutation({ mutationFn: () => api.post('/logout'), onSuccess: () => setLogin(null) });
  return (
    <>
      <Menu position="bottom-end" returnFocus={!changing}>
        <Menu.Target>
          <UnstyledButton className={styles.user}>
            {username}
            <span> · {held.join(', ') || territory.name}</span>
          </UnstyledButton>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Label>{t(ROLE_NAMES[role])}</Menu.Label>
          <Menu.Item onClick={() => setChanging(true)}>{t('changePassword')}…</Menu.Item>
          <Menu.Item closeMenuOnClick={false} onClick={() => logOut.mutate()}>
            {t('logOut')}
          </Menu.Item>
          {held.length > 0 && <Menu.Label>{t('holding', { areas: held.join(', ') })}</Menu.Label>}
          {logOut.error && <Menu.Label role="alert">{t(errorText(logOut.error))}</Menu.Label>}
        </Menu.Dropdown>
      </Menu>
      {changing && <PasswordDialog onClose={() => setChanging(false)} />}
    </>
  );
}

import type { LoginSummary } from '@gwanje/contract';
import { Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { remove } from '../../api/client';
import { FormDialog } from '../../parts/FormDialog';
import page from '../../parts/page.module.css';
import { type Column, RowTable } from '../../parts/RowTable';
import { useMinute } from '../../parts/useMinute';
import { useAccountChange, useLogins } from './queries';
import { useUserTexts } from './texts';

/** People's logins, or programs' tokens, which are logins with a name. */
export function LoginTable({ view }: { view: 'logins' | 'tokens' }): ReactNode {
  const t = useUserTexts();
  const minute = useMinute();
  const tokens = view === 'tokens';
  const rows = useLogins().data?.filter(({ name }) => (name !== null) === tokens);
  const [revoking, setRevoking] = useState<LoginSummary>();
  const user: Column<LoginSummary> = {
    title: t(tokens ? 'actsAs' : 'user'),
    cell: ({ username }) => username,
  };
  const first: Column<LoginSummary>[] = tokens
    ? [
        { title: t('tokenName'), cell: ({ name }) => name },
        user,
        { title: t('rights'), cell: ({ rights }) => rights.join(', ') },
      ]
    : [user, { title: t('address'), cell: ({ address }) => address }];
  const columns: Column<LoginSummary>[] = [
    ...first,
    { title: t('since'), cell: ({ createdAt }) => minute(createdAt) },
    { title: t(tokens ? 'expires' : 'expiresUnused'), cell: ({ expiresAt }) => minute(expiresAt) },
    {
      title: t('revoke'),
      width: 120,
      cell: (login) => (
        <button className={page.link} onClick={() => setRevoking(login)}>
          {t('revokeButton')}
        </button>
      ),
    },
  ];
  return (
    <>
      <RowTable label={t(view)} columns={columns} rows={rows ?? []} keyOf={({ id }) => id}>
        {tokens && rows?.length === 0 && <p className={page.note}>{t('noTokens')}</p>}
      </RowTable>
      {revoking && <RevokeDialog login={revoking} onClose={() => setRevoking(undefined)} />}
    </>
  );
}

function RevokeDialog({ login, onClose }: { login: LoginSummary; onClose: () => void }): ReactNode {
  const t = useUserTexts();
  const minute = useMinute();
  const { id, name, username, address, createdAt } = login;
  const change = useAccountChange(() => remove(`/logins/${id}`), onClose);
  return (
    <FormDialog
      grave
      title={name === null ? t('revokeLogin', { user: username }) : t('revokeToken', { name })}
      verb={t('revoke')}
      change={change}
      onSubmit={change.make}
      onClose={onClose}
    >
      <Text c="dimmed">{[username, address, minute(createdAt)].join(' · ')}</Text>
      <Text>{t('revokeEffect')}</Text>
    </FormDialog>
  );
}

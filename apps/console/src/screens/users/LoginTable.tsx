import type { LoginSummary } from '@gwanje/contract';
import { Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/client';
import { FormDialog } from '../../components/FormDialog';
import page from '../../components/page.module.css';
import { type TableColumn, Table } from '../../components/Table';
import { useFormatMinute } from '../../state/hooks';
import { useAccountAction, useLogins } from './queries';
import { useUserTexts } from './texts';

type Column = TableColumn<LoginSummary>;

/** Lists people's logins or programs' tokens. A token is a login with a name. */
export function LoginTable({ view }: { view: 'logins' | 'tokens' }): ReactNode {
  const t = useUserTexts();
  const minute = useFormatMinute();
  const tokens = view === 'tokens';
  const rows = useLogins()?.filter(({ name }) => (name !== null) === tokens);
  const [revoking, setRevoking] = useState<LoginSummary>();
  const user: Column = { title: t(tokens ? 'actsAs' : 'user'), cell: ({ username }) => username };
  const first: Column[] = tokens
    ? [
        { title: t('tokenName'), cell: ({ name }) => name },
        user,
        { title: t('rights'), cell: ({ rights }) => rights.join(', ') },
      ]
    : [user, { title: t('address'), cell: ({ address }) => address }];
  const columns: Column[] = [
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
      <Table label={t(view)} columns={columns} rows={rows ?? []} keyOf={({ id }) => id}>
        {tokens && rows?.length === 0 && <p className={page.note}>{t('noTokens')}</p>}
      </Table>
      {revoking && <RevokeDialog login={revoking} onClose={() => setRevoking(undefined)} />}
    </>
  );
}

function RevokeDialog({ login, onClose }: { login: LoginSummary; onClose: () => void }): ReactNode {
  const t = useUserTexts();
  const minute = useFormatMinute();
  const { id, name, username, address, createdAt } = login;
  const change = useAccountAction(() => api.delete('/logins/{id}', { path: { id } }), onClose);
  return (
    <FormDialog
      destructive
      title={name === null ? t('revokeLogin', { user: username }) : t('revokeToken', { name })}
      submitLabel={t('revoke')}
      action={change}
      onSubmit={change.mutate}
      onClose={onClose}
    >
      <Text c="dimmed">{[username, address, minute(createdAt)].join(' · ')}</Text>
      <Text>{t('revokeEffect')}</Text>
    </FormDialog>
  );
}

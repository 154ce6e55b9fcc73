import {
  RIGHT_NAMES,
  RIGHTS,
  rightsOf,
  ROLE_NAMES,
  ROLES,
  type Right,
  type UserSummary,
} from '@gwanje/contract';
import { Button, SegmentedControl, VisuallyHidden } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { ErrorAlert } from '../../components/ErrorAlert';
import { setQueryParams, useQueryParams } from '../../navigation/query-string';
import common from '../../components/common.module.css';
import page from '../../components/page.module.css';
import { type TableColumn, Table } from '../../components/Table';
import { useFormatMinute } from '../../state/hooks';
import { LoginTable } from './LoginTable';
import { NewUserDialog } from './NewUserDialog';
import { useLogins, useUsers } from './queries';
import { useUserTexts } from './texts';
import { TokenDialog } from './TokenDialog';
import { UserPanel } from './UserPanel';

const VIEWS = ['users', 'logins', 'tokens', 'rights'] as const;

const choose = (user: string): void => setQueryParams({ user }, { replace: true });

export function UsersScreen(): ReactNode {
  const t = useUserTexts();
  const parameters = useQueryParams();
  const view = VIEWS.find((each) => each === parameters.get('view')) ?? 'users';
  const { data, error } = useUsers();
  const users = data?.items ?? [];
  const user = users.find(({ username }) => username === parameters.get('user'));
  const [making, setMaking] = useState<'users' | 'tokens'>();
  const onClose = (): void => setMaking(undefined);

  const main = (
    <div className={page.page}>
      <VisuallyHidden component="h1">{t('users')}</VisuallyHidden>
      <div className={page.tools}>
        <SegmentedControl
          size="xs"
          aria-label={t('view')}
          data={VIEWS.map((value) => ({ value, label: t(value) }))}
          value={view}
          onChange={(next) => setQueryParams({ view: next })}
        />
        {(view === 'users' || view === 'tokens') && (
          <Button size="xs" ml="auto" onClick={() => setMaking(view)}>
            {t(view === 'users' ? 'newUser' : 'newToken')}
          </Button>
        )}
      </div>
      <ErrorAlert banner error={error} />
      {view === 'users' && <UserTable users={users} selected={user?.username} />}
      {(view === 'logins' || view === 'tokens') && <LoginTable view={view} />}
      {view === 'rights' && <RightsTable />}
      {making === 'users' && <NewUserDialog onCreated={choose} onClose={onClose} />}
      {making === 'tokens' && <TokenDialog users={users} onClose={onClose} />}
    </div>
  );
  return (
    <div className={view === 'users' ? common.split : page.page}>
      {main}
      {view === 'users' && (
        <aside aria-label={t('user')} className={page.side}>
          {user ? (
            <UserPanel key={user.username} user={user} />
          ) : (
            <p className={common.remark}>{t('chooseUser')}</p>
          )}
        </aside>
      )}
    </div>
  );
}

function UserTable({ users, selected }: { users: UserSummary[]; selected?: string }): ReactNode {
  const t = useUserTexts();
  const minute = useFormatMinute();
  const loggedIn = new Set(useLogins()?.flatMap(({ name, username }) => (name === null ? username : [])));
  const columns: TableColumn<UserSummary>[] = [
    { title: t('username'), cell: ({ username }) => username },
    { title: t('role'), cell: ({ role }) => t(ROLE_NAMES[role]) },
    {
      title: t('state'),
      cell: ({ username, disabled }) =>
        disabled ? (
          <span className={common.fault}>{t('disabled')}</span>
        ) : (
          loggedIn.has(username) && t('loggedIn')
        ),
    },
    { title: t('created'), width: 170, cell: ({ createdAt }) => minute(createdAt) },
  ];
  return (
    <Table
      label={t('users')}
      columns={columns}
      rows={users}
      keyOf={({ username }) => username}
      selected={selected}
      onPick={({ username }) => choose(username)}
    />
  );
}

function RightsTable(): ReactNode {
  const t = useUserTexts();
  const columns: TableColumn<Right>[] = [
    {
      title: t('rights'),
      width: 460,
      cell: (right) => (
        <>
          {t(RIGHTS[right].name)} <code className={common.quiet}>{right}</code>
        </>
      ),
    },
    ...ROLES.map((role): TableColumn<Right> => ({
      title: t(ROLE_NAMES[role]),
      cell: (right) =>
        rightsOf(role).includes(right) ? (
          <span role="img" aria-label={t('yes')}>
            ✓
          </span>
        ) : (
          <span role="img" aria-label={t('no')} className={common.quiet}>
            ·
          </span>
        ),
    })),
  ];
  return <Table label={t('rights')} columns={columns} rows={RIGHT_NAMES} keyOf={(right) => right} />;
}

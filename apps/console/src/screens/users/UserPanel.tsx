import { RIGHTS, rightsOf, type Role, type UserSummary } from '@gwanje/contract';
import { Button, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { patch, remove } from '../../api/client';
import { useLanguage } from '../../language/language';
import { withParameters } from '../../parts/address';
import desk from '../../parts/desk.module.css';
import { FormDialog } from '../../parts/FormDialog';
import page from '../../parts/page.module.css';
import { useNewPassword } from '../../parts/useNewPassword';
import { useEntries } from '../../source/hooks';
import { useAccountChange, userPath } from './queries';
import { RoleField } from './RoleField';
import { useUserTexts } from './texts';

type Question = 'password' | 'disable' | 'delete';

export function UserPanel({ user }: { user: UserSummary }): ReactNode {
  const t = useUserTexts();
  const language = useLanguage();
  const { username, disabled } = user;
  const [role = user.role, setRole] = useState<Role>();
  const [asking, ask] = useState<Question>();
  const changingRole = useAccountChange(() => patch(userPath(username), { role }));
  const enabling = useAccountChange(() => patch(userPath(username), { disabled: false }));
  const button = (question: Question): ReactNode => (
    <Button size="xs" variant="default" onClick={() => ask(question)}>
      {t(`${question}Button`)}
    </Button>
  );
  return (
    <>
      <h2>{username}</h2>
      <p className={desk.remark}>
        <Link className={page.link} href={withParameters('/history', { user: username })}>
          {t('history')}
        </Link>
      </p>
      <div className={desk.buttons}>
        {button('password')}
        {disabled ? (
          <Button size="xs" variant="default" onClick={() => enabling.make()}>
            {t('enable')}
          </Button>
        ) : (
          button('disable')
        )}
        {button('delete')}
      </div>
      {enabling.refusal}
      <div className={desk.line}>
        <RoleField size="xs" value={role} onChange={setRole} />
        <Button size="xs" disabled={role === user.role} onClick={() => changingRole.make()}>
          {t('changeRole')}
        </Button>
      </div>
      {changingRole.refusal}
      <h3>{t('may')}</h3>
      <ul className={desk.log}>
        {rightsOf(role).map((right) => (
          <li key={right}>{RIGHTS[right].name[language]}</li>
        ))}
      </ul>
      {asking && <UserDialog question={asking} user={username} onClose={() => ask(undefined)} />}
    </>
  );
}

function UserDialog({
  question,
  user,
  onClose,
}: {
  question: Question;
  user: string;
  onClose: () => void;
}): ReactNode {
  const t = useUserTexts();
  const { fields, password } = useNewPassword();
  const areas = useEntries('area')
    .flatMap(({ id, holder }) => (holder === user ? id : []))
    .join(', ');
  const shutsOut = question !== 'password';
  const change = useAccountChange(
    () =>
      question === 'delete'
        ? remove(userPath(user))
        : patch(userPath(user), shutsOut ? { disabled: true } : { password }),
    onClose,
  );
  return (
    <FormDialog
      title={t(`${question}Title`, { user })}
      verb={t(question)}
      change={change}
      grave={shutsOut}
      ready={shutsOut || password !== undefined}
      onSubmit={change.make}
      onClose={onClose}
    >
      <Text>{t(`${question}Effect`)}</Text>
      {shutsOut ? areas && <Text c="var(--fault)">{t('holds', { areas })}</Text> : fields}
    </FormDialog>
  );
}

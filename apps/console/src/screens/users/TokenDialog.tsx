import { newTokenSchema, RIGHTS, rightsOf, type TokenResponse, type UserSummary } from '@gwanje/contract';
import { Checkbox, NativeSelect, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/client';
import { ResultDialog } from '../../components/Dialog';
import { TextField } from '../../components/fields';
import { FormDialog } from '../../components/FormDialog';
import { useActor } from '../../auth/rights';
import { useAccountAction } from './queries';
import { useUserTexts } from './texts';

export function TokenDialog({ users, onClose }: { users: UserSummary[]; onClose: () => void }): ReactNode {
  const t = useUserTexts();
  const [name, setName] = useState('');
  const [username, setUsername] = useState(useActor().user);
  const [ticked, setTicked] = useState(['view']);
  const [days, setDays] = useState('365');
  const [made, setMade] = useState<TokenResponse>();
  const allowed = rightsOf(users.find((user) => user.username === username)?.role ?? 'viewer');
  const rights = allowed.filter((right) => ticked.includes(right));
  const body = { name, username, rights, days: Number(days) };
  const change = useAccountAction(() => api.post('/tokens', { body }), setMade);

  if (made) {
    return (
      <ResultDialog title={name} onClose={onClose}>
        <TextInput
          data-autofocus
          readOnly
          label={t('token')}
          description={t('shownOnce')}
          value={made.token}
          onFocus={({ target }) => target.select()}
        />
      </ResultDialog>
    );
  }
  return (
    <FormDialog
      title={t('newTokenTitle')}
      submitLabel={t('make')}
      action={change}
      ready={newTokenSchema.safeParse(body).success}
      onSubmit={change.mutate}
      onClose={onClose}
    >
      <TextField
        data-autofocus
        autoComplete="off"
        maxLength={64}
        label={t('tokenName')}
        value={name}
        onChange={setName}
      />
      <NativeSelect
        label={t('actsAs')}
        data={users.flatMap((user) => (user.disabled ? [] : user.username))}
        value={username}
        onChange={({ target }) => setUsername(target.value)}
      />
      <Checkbox.Group label={t('rights')} value={rights} onChange={setTicked}>
        {allowed.map((right) => (
          <Checkbox key={right} size="xs" mt={6} value={right} label={t(RIGHTS[right].name)} />
        ))}
      </Checkbox.Group>
      <TextField
        type="number"
        min={1}
        max={3650}
        label={t('days')}
        description="1–3650"
        value={days}
        onChange={setDays}
      />
    </FormDialog>
  );
}

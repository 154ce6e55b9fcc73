import { type Role, ROLE_NAMES, ROLES } from '@gwanje/contract';
import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { useUserTexts } from './texts';

interface Props {
  size?: 'xs';
  value: Role;
  onChange: (role: Role) => void;
}

export function RoleField({ onChange, ...props }: Props): ReactNode {
  const t = useUserTexts();
  return (
    <NativeSelect
      label={t('role')}
      data={ROLES.map((value) => ({ value, label: t(ROLE_NAMES[value]) }))}
      {...props}
      onChange={({ target }) => onChange(target.value as Role)}
    />
  );
}

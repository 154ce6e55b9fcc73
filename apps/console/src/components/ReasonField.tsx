import { TextInput, type TextInputProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { useCommonTexts } from './texts';

type Props = Omit<TextInputProps, 'onChange'> & { onChange: (reason: string) => void };

export function ReasonField({ onChange, ...props }: Props): ReactNode {
  const t = useCommonTexts();
  return (
    <TextInput
      data-autofocus
      autoComplete="off"
      label={t('reason')}
      description={t('recorded')}
      maxLength={500}
      {...props}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

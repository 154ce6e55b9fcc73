import type { TerritoryPreview } from '@gwanje/contract';
import { Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { postLarge } from '../../api/client';
import { FormDialog } from '../../parts/FormDialog';
import { ReasonField } from '../../parts/ReasonField';
import { useChange } from '../../parts/useChange';
import type { Candidate } from './candidate';
import { Interruptions } from './Preview';
import { useTerritoryTexts } from './texts';

interface Props extends Candidate {
  preview: TerritoryPreview;
  onApplied: () => void;
  onClose: () => void;
}

export function ApplyDialog({ name, change, preview, onApplied, onClose }: Props): ReactNode {
  const t = useTerritoryTexts();
  const [reason, setReason] = useState('');
  const applying = useChange(
    (replaces: number) => postLarge('/territory', { ...change, replaces, reason }),
    () => {
      onApplied();
      onClose();
    },
  );
  return (
    <FormDialog
      title={t('applyTitle', { name })}
      verb={t('apply')}
      change={applying}
      onSubmit={() => applying.make(preview.replaces)}
      onClose={onClose}
    >
      <Text lineClamp={6}>
        <Interruptions codes={preview.interrupted} />
      </Text>
      <Text size="sm" c="dimmed">
        {t('applyEffect')}
      </Text>
      <ReasonField label={t('optionalReason')} value={reason} onChange={setReason} />
    </FormDialog>
  );
}

import type { TerritoryChange, TerritoryPreview } from '@gwanje/contract';
import { Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api } from '../../api/client';
import { ReasonField } from '../../components/fields';
import { FormDialog } from '../../components/FormDialog';
import { useServerAction } from '../../api/useServerAction';
import { Interruptions } from './TerritoryComparison';
import { useTerritoryTexts } from './texts';

/** A territory that may be applied. It holds the checked content, so later changes to the file have no effect. */
export interface TerritoryCandidate {
  name: string;
  change: TerritoryChange;
}

interface Props extends TerritoryCandidate {
  preview: TerritoryPreview;
  onApplied: () => void;
  onClose: () => void;
}

export function ApplyDialog({ name, change, preview, onApplied, onClose }: Props): ReactNode {
  const t = useTerritoryTexts();
  const [reason, setReason] = useState('');
  const applying = useServerAction(
    (replaces: number) => api.post('/territory', { body: { ...change, replaces, reason }, slow: true }),
    () => {
      onApplied();
      onClose();
    },
  );
  return (
    <FormDialog
      title={t('applyTitle', { name })}
      submitLabel={t('apply')}
      action={applying}
      onSubmit={() => applying.mutate(preview.replaces)}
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

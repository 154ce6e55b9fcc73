import type { Area } from '@gwanje/contract';
import { NativeSelect, Text, Textarea } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { mergeTargets } from '../../areas/area-actions';
import { useAreaCommand, usePresentOperators } from '../../areas/queries';
import { useAreaTexts } from '../../areas/texts';
import { ReasonField } from '../../components/fields';
import { FormDialog } from '../../components/FormDialog';
import { useActor } from '../../auth/rights';
import { useEntries } from '../../state/hooks';

interface Props {
  area: Area;
  onClose: () => void;
}

function OfferDialog({ area: { id: area, holder, requestedBy }, onClose }: Props): ReactNode {
  const t = useAreaTexts();
  const change = useAreaCommand(onClose);
  const present = usePresentOperators();
  const [to, setTo] = useState(requestedBy ?? '');
  const [note, setNote] = useState('');
  const others = [...new Set([to, requestedBy ?? '', ...(present ?? [])])]
    .filter((user) => user && user !== holder)
    .sort();
  return (
    <FormDialog
      title={t('offerTitle', { area })}
      submitLabel={t('offer')}
      action={change}
      ready={to !== ''}
      onSubmit={() => change.mutate({ action: 'offer', area, to, note })}
      onClose={onClose}
    >
      <NativeSelect
        label={t('to')}
        description={t('offerEffect')}
        data={to ? others : ['', ...others]}
        error={present && others.length === 0 && t('nobodyPresent')}
        value={to}
        onChange={({ target }) => setTo(target.value)}
      />
      <Textarea
        label={t('note')}
        rows={4}
        maxLength={2000}
        value={note}
        onChange={({ target }) => setNote(target.value)}
      />
    </FormDialog>
  );
}

function ReleaseDialog({ area: { id: area }, onClose }: Props): ReactNode {
  const t = useAreaTexts();
  const change = useAreaCommand(onClose);
  return (
    <FormDialog
      destructive
      title={t('releaseTitle', { area })}
      submitLabel={t('release')}
      action={change}
      onSubmit={() => change.mutate({ action: 'release', area })}
      onClose={onClose}
    >
      <Text>{t('releaseEffect')}</Text>
    </FormDialog>
  );
}

function SeizeDialog({ area: { id: area, holder }, onClose }: Props): ReactNode {
  const t = useAreaTexts();
  const change = useAreaCommand(onClose);
  const [reason, setReason] = useState('');
  return (
    <FormDialog
      destructive
      title={t('seizeTitle', { area, user: holder ?? '' })}
      submitLabel={t('seize')}
      action={change}
      ready={reason.trim() !== ''}
      onSubmit={() => change.mutate({ action: 'seize', area, reason })}
      onClose={onClose}
    >
      <ReasonField value={reason} onChange={setReason} />
    </FormDialog>
  );
}

function MergeDialog({ area, onClose }: Props): ReactNode {
  const t = useAreaTexts();
  const change = useAreaCommand(onClose);
  const targets = mergeTargets(area, useEntries('area'), useActor());
  const [into, setInto] = useState(targets[0]?.id ?? '');
  return (
    <FormDialog
      title={t('mergeTitle', { area: area.id })}
      submitLabel={t('merge')}
      action={change}
      ready={targets.some(({ id }) => id === into)}
      onSubmit={() => change.mutate({ action: 'merge', area: area.id, into })}
      onClose={onClose}
    >
      <NativeSelect
        label={t('into')}
        description={t('mergeEffect')}
        data={targets.map(({ id, holder }) => ({ value: id, label: `${id} · ${holder}` }))}
        value={into}
        onChange={({ target }) => setInto(target.value)}
      />
    </FormDialog>
  );
}

/** The area actions that open a dialog first. */
export const DIALOGS: Record<'offer' | 'release' | 'seize' | 'merge', (props: Props) => ReactNode> = {
  offer: OfferDialog,
  release: ReleaseDialog,
  seize: SeizeDialog,
  merge: MergeDialog,
};

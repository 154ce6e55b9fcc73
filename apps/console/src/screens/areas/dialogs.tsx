import type { Area } from '@gwanje/contract';
import { NativeSelect, Text, Textarea } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { mergeTargets } from '../../areas/choices';
import { useAreaCommand, usePresent } from '../../areas/queries';
import { useAreaTexts } from '../../areas/texts';
import { FormDialog } from '../../parts/FormDialog';
import { ReasonField } from '../../parts/ReasonField';
import { useActor } from '../../parts/rights';
import { useEntries } from '../../source/hooks';

interface Props {
  area: Area;
  onClose: () => void;
}

function OfferDialog({ area: { id: area, holder, requestedBy }, onClose }: Props): ReactNode {
  const t = useAreaTexts();
  const change = useAreaCommand(onClose);
  const present = usePresent();
  const [to, setTo] = useState(requestedBy ?? '');
  const [note, setNote] = useState('');
  const others = [...new Set([to, requestedBy ?? '', ...(present ?? [])])]
    .filter((user) => user && user !== holder)
    .sort();
  return (
    <FormDialog
      title={t('offerTitle', { area })}
      verb={t('offer')}
      change={change}
      ready={to !== ''}
      onSubmit={() => change.make({ action: 'offer', area, to, note })}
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
      grave
      title={t('releaseTitle', { area })}
      verb={t('release')}
      change={change}
      onSubmit={() => change.make({ action: 'release', area })}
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
      grave
      title={t('seizeTitle', { area, user: holder ?? '' })}
      verb={t('seize')}
      change={change}
      ready={reason.trim() !== ''}
      onSubmit={() => change.make({ action: 'seize', area, reason })}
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
      verb={t('merge')}
      change={change}
      ready={targets.some(({ id }) => id === into)}
      onSubmit={() => change.make({ action: 'merge', area: area.id, into })}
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

/** The choices that ask something first. */
export const DIALOGS: Record<'offer' | 'release' | 'seize' | 'merge', (props: Props) => ReactNode> = {
  offer: OfferDialog,
  release: ReleaseDialog,
  seize: SeizeDialog,
  merge: MergeDialog,
};

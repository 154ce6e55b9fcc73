import { mayRemoveTag, type Tag } from '@gwanje/contract';
import { type ReactNode, useState } from 'react';
import { patch, remove } from '../api/client';
import { useConnected } from '../live/context';
import { withParameters } from '../parts/address';
import { FormDialog } from '../parts/FormDialog';
import page from '../parts/page.module.css';
import { ReasonField } from '../parts/ReasonField';
import { useActor } from '../parts/rights';
import { useChange } from '../parts/useChange';
import { useEntries } from '../source/hooks';
import { TagCard } from './TagCard';
import styles from './tags.module.css';
import { useTagTexts } from './texts';
import { useDueField } from './useDueField';

/** What can be done to a tag that stands. A user who may place none sees nothing. */
export function TagControls({ tag }: { tag: Tag }): ReactNode {
  const t = useTagTexts();
  const actor = useActor();
  const connected = useConnected();
  const area = useEntries('area').find(({ stations }) => stations.includes(tag.station));
  const [asking, ask] = useState<'remove' | 'due'>();
  if (!actor.rights.includes('tags')) return null;
  const mayRemove = mayRemoveTag(actor, tag, area);
  const onClose = (): void => ask(undefined);
  return (
    <>
      <div className={styles.links}>
        <button className={page.link} disabled={!connected || !mayRemove} onClick={() => ask('remove')}>
          {t('removeButton')}
        </button>
        <button className={page.link} disabled={!connected} onClick={() => ask('due')}>
          {t('dueButton')}
        </button>
      </div>
      {!mayRemove && <small>{t('notYours', { user: tag.user })}</small>}
      {asking === 'remove' && <RemoveDialog tag={tag} onClose={onClose} />}
      {asking === 'due' && <DueDialog tag={tag} onClose={onClose} />}
    </>
  );
}

interface Props {
  tag: Tag;
  onClose: () => void;
}

function RemoveDialog({ tag, onClose }: Props): ReactNode {
  const t = useTagTexts();
  const [reason, setReason] = useState('');
  const removing = useChange((id: string) => remove(withParameters(`/tags/${id}`, { reason })), onClose);
  return (
    <FormDialog
      grave
      title={t('removeTitle')}
      verb={t('remove')}
      change={removing}
      onSubmit={() => removing.make(tag.id)}
      onClose={onClose}
    >
      <TagCard tag={tag} named />
      <ReasonField label={t('optionalReason')} value={reason} onChange={setReason} />
    </FormDialog>
  );
}

function DueDialog({ tag, onClose }: Props): ReactNode {
  const t = useTagTexts();
  const { field, until } = useDueField(tag.until);
  const changing = useChange((id: string) => patch(`/tags/${id}`, { until }), onClose);
  return (
    <FormDialog
      title={t('dueTitle')}
      verb={t('change')}
      change={changing}
      ready={until !== undefined}
      onSubmit={() => changing.make(tag.id)}
      onClose={onClose}
    >
      <TagCard tag={tag} named />
      {field}
    </FormDialog>
  );
}

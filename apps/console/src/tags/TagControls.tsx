import { mayRemoveTag, type Tag } from '@gwanje/contract';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { ReasonField } from '../components/fields';
import { useConnected } from '../feed/FeedProvider';
import { FormDialog } from '../components/FormDialog';
import page from '../components/page.module.css';
import { useActor } from '../auth/rights';
import { useServerAction } from '../api/useServerAction';
import { TagCard } from './TagCard';
import styles from './tags.module.css';
import { useTagTexts } from './texts';
import { useDueField } from './useDueField';
import { useAreaOf } from '../areas/queries';

/** Buttons to remove a tag or change its due time. They are hidden from users without the `tags` right. */
export function TagControls({ tag }: { tag: Tag }): ReactNode {
  const t = useTagTexts();
  const actor = useActor();
  const connected = useConnected();
  const area = useAreaOf(tag.station);
  const [dialog, setDialog] = useState<'remove' | 'due'>();
  if (!actor.rights.includes('tags')) return null;
  const mayRemove = mayRemoveTag(actor, tag, area);
  const onClose = (): void => setDialog(undefined);
  return (
    <>
      <div className={styles.links}>
        <button className={page.link} disabled={!connected || !mayRemove} onClick={() => setDialog('remove')}>
          {t('removeButton')}
        </button>
        <button className={page.link} disabled={!connected} onClick={() => setDialog('due')}>
          {t('dueButton')}
        </button>
      </div>
      {!mayRemove && <small>{t('notYours', { user: tag.user })}</small>}
      {dialog === 'remove' && <RemoveDialog tag={tag} onClose={onClose} />}
      {dialog === 'due' && <DueDialog tag={tag} onClose={onClose} />}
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
  const removing = useServerAction(
    (id: string) => api.delete('/tags/{id}', { path: { id }, query: { reason: reason || undefined } }),
    onClose,
  );
  return (
    <FormDialog
      destructive
      title={t('removeTitle')}
      submitLabel={t('remove')}
      action={removing}
      onSubmit={() => removing.mutate(tag.id)}
      onClose={onClose}
    >
      <TagCard tag={tag} showElement />
      <ReasonField label={t('optionalReason')} value={reason} onChange={setReason} />
    </FormDialog>
  );
}

function DueDialog({ tag, onClose }: Props): ReactNode {
  const t = useTagTexts();
  const { field, until } = useDueField(tag.until);
  const changing = useServerAction(
    (id: string) => api.patch('/tags/{id}', { path: { id }, body: { until: until ?? null } }),
    onClose,
  );
  return (
    <FormDialog
      title={t('dueTitle')}
      submitLabel={t('change')}
      action={changing}
      ready={until !== undefined}
      onSubmit={() => changing.mutate(tag.id)}
      onClose={onClose}
    >
      <TagCard tag={tag} showElement />
      {field}
    </FormDialog>
  );
}

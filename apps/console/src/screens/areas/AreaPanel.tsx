import type { Area } from '@gwanje/contract';
import { Button } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import styles from '../../areas/areas.module.css';
import { type AreaAction, availableAreaActions, mergedGroupOf } from '../../areas/area-actions';
import { useAreaCommand } from '../../areas/queries';
import { useAreaTexts } from '../../areas/texts';
import { TextLink } from '../../components/buttons';
import { useConnected } from '../../feed/FeedProvider';
import common from '../../components/common.module.css';
import { historyUrl } from '../../navigation/urls';
import page from '../../components/page.module.css';
import { useActor, useMissingRightText } from '../../auth/rights';
import { useEntries } from '../../state/hooks';
import { DIALOGS } from './dialogs';

type DialogAction = keyof typeof DIALOGS;

const hasDialog = (choice: AreaAction): choice is DialogAction => choice in DIALOGS;

export function AreaPanel({ area }: { area: Area }): ReactNode {
  const t = useAreaTexts();
  const actor = useActor();
  const missingRight = useMissingRightText('command');
  const connected = useConnected();
  const all = useEntries('area');
  const { mutate, refusal } = useAreaCommand();
  const [openDialog, setOpenDialog] = useState<DialogAction>();
  const { id, holder, requestedBy, offer } = area;
  const [choices, group] = [availableAreaActions(area, all, actor), mergedGroupOf(area, all)];
  if (openDialog && !choices.includes(openDialog)) setOpenDialog(undefined);
  const Dialog = openDialog && DIALOGS[openDialog];

  function choose(choice: AreaAction): void {
    if (hasDialog(choice)) return setOpenDialog(choice);
    const withdraws = choice === 'withdrawOffer' || choice === 'withdrawRequest';
    mutate({ action: withdraws ? 'decline' : choice, area: id });
  }

  const values = { area: id, user: holder ?? '' };
  return (
    <aside aria-label={t('panel')} className={page.side}>
      <h2>{t('named', values)}</h2>
      <div role="status">
        <p>
          {t(holder === null ? 'heldByNobody' : holder === actor.user ? 'heldByYou' : 'heldBy', values)}{' '}
          {holder === actor.user && requestedBy && t('asksYou', { area: id, user: requestedBy })}
          {offer?.to === actor.user && `${t('offersYou', values)} ${t('readFirst')}`}
        </p>
        {offer?.note && <p className={styles.note}>{offer.note}</p>}
      </div>
      {group.length > 1 && (
        <p className={common.remark}>{t('together', { areas: group.map((each) => each.id).join(', ') })}</p>
      )}
      {missingRight && <p className={common.remark}>{missingRight}</p>}
      <div className={common.buttons}>
        {choices.map((choice) => (
          <Button
            key={choice}
            size="xs"
            variant={['take', 'accept', 'offer', 'request'].includes(choice) ? 'filled' : 'default'}
            disabled={!connected}
            // Ignore the second click of a double click: the next button has taken this one's place.
            onClick={({ detail }) => detail < 2 && choose(choice)}
          >
            {t(hasDialog(choice) ? `${choice}Button` : choice)}
          </Button>
        ))}
      </div>
      {refusal}
      <TextLink href={historyUrl({}, { type: 'area' })}>{t('history')}</TextLink>
      {Dialog && <Dialog area={area} onClose={() => setOpenDialog(undefined)} />}
    </aside>
  );
}

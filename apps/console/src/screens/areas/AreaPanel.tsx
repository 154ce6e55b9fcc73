import type { Area } from '@gwanje/contract';
import { Button } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import styles from '../../areas/areas.module.css';
import { type Choice, choicesAt, groupOf } from '../../areas/choices';
import { useAreaCommand } from '../../areas/queries';
import { useAreaTexts } from '../../areas/texts';
import { useConnected } from '../../live/context';
import desk from '../../parts/desk.module.css';
import { historyAddress } from '../../parts/links';
import page from '../../parts/page.module.css';
import { useActor, useLack } from '../../parts/rights';
import { useEntries } from '../../source/hooks';
import { DIALOGS } from './dialogs';

type Asked = keyof typeof DIALOGS;

const isAsked = (choice: Choice): choice is Asked => choice in DIALOGS;

export function AreaPanel({ area }: { area: Area }): ReactNode {
  const t = useAreaTexts();
  const actor = useActor();
  const lack = useLack('command');
  const connected = useConnected();
  const all = useEntries('area');
  const { make, refusal } = useAreaCommand();
  const [asking, ask] = useState<Asked>();
  const { id, holder, requestedBy, offer } = area;
  const [choices, group] = [choicesAt(area, all, actor), groupOf(area, all)];
  if (asking && !choices.includes(asking)) ask(undefined);
  const Dialog = asking && DIALOGS[asking];

  function choose(choice: Choice): void {
    if (isAsked(choice)) return ask(choice);
    make({
      action: choice === 'withdrawOffer' || choice === 'withdrawRequest' ? 'decline' : choice,
      area: id,
    });
  }

  const words = { area: id, user: holder ?? '' };
  return (
    <aside aria-label={t('panel')} className={page.side}>
      <h2>{t('named', words)}</h2>
      <div role="status">
        <p>
          {t(holder === null ? 'heldByNobody' : holder === actor.user ? 'heldByYou' : 'heldBy', words)}{' '}
          {holder === actor.user && requestedBy && t('asksYou', { area: id, user: requestedBy })}
          {offer?.to === actor.user && `${t('offersYou', words)} ${t('readFirst')}`}
        </p>
        {offer?.note && <p className={styles.note}>{offer.note}</p>}
      </div>
      {group.length > 1 && (
        <p className={desk.remark}>{t('together', { areas: group.map((each) => each.id).join(', ') })}</p>
      )}
      {lack && <p className={desk.remark}>{lack}</p>}
      <div className={desk.buttons}>
        {choices.map((choice) => (
          <Button
            key={choice}
            size="xs"
            variant={['take', 'accept', 'offer', 'request'].includes(choice) ? 'filled' : 'default'}
            disabled={!connected}
            // The next button takes this one's place, and must not get the second half of a double click.
            onClick={({ detail }) => detail < 2 && choose(choice)}
          >
            {t(isAsked(choice) ? `${choice}Button` : choice)}
          </Button>
        ))}
      </div>
      {refusal}
      <Link className={page.link} href={historyAddress({}, { type: 'area' })}>
        {t('history')}
      </Link>
      {Dialog && <Dialog area={area} onClose={() => ask(undefined)} />}
    </aside>
  );
}

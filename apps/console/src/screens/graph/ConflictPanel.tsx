import { type Conflict, CONFLICT_HORIZON_MS, type ConflictList, type Remedy } from '@gwanje/contract';
import { Text } from '@mantine/core';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { errorText } from '../../api/client';
import { NOT_CONNECTED } from '../../commands/command-client';
import { useConnected, useFeed } from '../../feed/FeedProvider';
import common from '../../components/common.module.css';
import { FormDialog } from '../../components/FormDialog';
import { MINUTE_MS } from '../../time/date-time';
import page from '../../components/page.module.css';
import { useMissingRightText } from '../../auth/rights';
import styles from './conflicts.module.css';
import graphStyles from './graph.module.css';
import { useAcceptRemedy, useConflicts } from './queries';
import { useGraphTexts } from './texts';
import { useConflictDescriptions } from './descriptions';

const BADGE_REFRESH_MS = 15_000;

interface RemedyChoice {
  conflict: Conflict;
  remedy: Remedy;
}

interface Props {
  list: ConflictList | undefined;
  error: unknown;
  chosen: Conflict | undefined;
  onPick: (conflict: Conflict) => void;
}

/** The conflicts ahead, soonest first, each with its remedies. */
export function ConflictPanel({ list, error, chosen, onPick }: Props): ReactNode {
  const t = useGraphTexts();
  const feed = useFeed();
  const connected = useConnected();
  const missingRight = useMissingRightText('command');
  const heading = useRef<HTMLHeadingElement>(null);
  const [confirming, setConfirming] = useState<RemedyChoice>();
  const [accepted, setAccepted] = useState<Remedy>();
  useEffect(() => feed.disconnects.subscribe(() => setConfirming(undefined)), [feed]);
  // The pressed button disappears with its conflict, so move the focus before it is lost.
  useEffect(() => void (accepted && heading.current?.focus()), [accepted]);
  const fault = !connected ? NOT_CONNECTED : error ? errorText(error) : undefined;

  return (
    <section className={styles.conflicts}>
      <h2 ref={heading} tabIndex={-1}>
        {t('conflicts')} <small>{t('horizon', { minutes: CONFLICT_HORIZON_MS / MINUTE_MS })}</small>
      </h2>
      <p role="status" className={common.good}>
        {accepted && `✓ ${t('accepted', { remedy: t(accepted.text) })}`}
      </p>
      {fault && <p className={common.unknown}>{t(fault)}</p>}
      {list?.items.length === 0 && <p className={common.quiet}>{t('noConflicts')}</p>}
      {missingRight && Boolean(list?.items.length) && <p className={common.remark}>{missingRight}</p>}
      <ol>
        {list?.items.map((conflict, index) => (
          <ConflictItem
            key={conflict.id}
            conflict={conflict}
            onPick={onPick}
            number={index + 1}
            chosen={conflict.id === chosen?.id}
            onRemedy={missingRight ? undefined : (remedy) => setConfirming({ conflict, remedy })}
          />
        ))}
      </ol>
      {list?.more && <p className={common.quiet}>{t('moreConflicts')}</p>}
      {confirming && (
        <AcceptRemedyDialog
          {...confirming}
          onClose={() => setConfirming(undefined)}
          onAccepted={() => setAccepted(confirming.remedy)}
        />
      )}
    </section>
  );
}

interface ConflictItemProps extends Pick<Props, 'onPick'> {
  conflict: Conflict;
  number: number;
  chosen: boolean;
  /** Undefined if the user may not accept a remedy. */
  onRemedy?: (remedy: Remedy) => void;
}

function ConflictItem({ conflict, number, chosen, onPick, onRemedy }: ConflictItemProps): ReactNode {
  const t = useGraphTexts();
  const describe = useConflictDescriptions();
  const item = useRef<HTMLLIElement>(null);
  useEffect(() => void (chosen && item.current?.scrollIntoView({ block: 'nearest' })), [chosen]);
  return (
    <li ref={item} data-chosen={chosen}>
      <button className={styles.title} aria-pressed={chosen} onClick={() => onPick(conflict)}>
        <i className={graphStyles.diamond} data-chosen={chosen}>
          {number}
        </i>{' '}
        {describe.title(conflict)}
      </button>
      <p>
        {t(conflict.text)}{' '}
        <span className={common.quiet}>{conflict.waitS ? `(${describe.wait(conflict)})` : ''}</span>
      </p>
      {conflict.remedies.length === 0 && <p className={common.quiet}>{t('noRemedy')}</p>}
      {conflict.remedies.map((each) => (
        <button key={each.id} className={styles.remedy} disabled={!onRemedy} onClick={() => onRemedy?.(each)}>
          {t(each.text)}… <small data-sign={Math.sign(each.delayChangeS)}>{describe.effect(each)}</small>
        </button>
      ))}
    </li>
  );
}

type DialogProps = RemedyChoice & { onClose: () => void; onAccepted: () => void };

/** Confirms a remedy, because the list can change under the pointer as trains move. */
function AcceptRemedyDialog({ conflict, remedy, onClose, onAccepted }: DialogProps): ReactNode {
  const t = useGraphTexts();
  const describe = useConflictDescriptions();
  const change = useAcceptRemedy(() => {
    onClose();
    onAccepted();
  });
  return (
    <FormDialog
      title={t('ask')}
      submitLabel={t('accept')}
      action={change}
      onSubmit={() => change.mutate({ conflict: conflict.id, remedy: remedy.id })}
      onClose={onClose}
    >
      <Text c="dimmed">{t(conflict.text)}</Text>
      <div>
        <Text size="lg" fw={700}>
          {t(remedy.text)}
        </Text>
        <Text>{describe.effect(remedy)}</Text>
      </div>
      <Text size="sm" c="dimmed">
        {t('followed')}
      </Text>
    </FormDialog>
  );
}

/** The count of conflicts in the top bar, which is visible from every screen. */
export function ConflictBadge(): ReactNode {
  const t = useGraphTexts();
  const { list } = useConflicts(BADGE_REFRESH_MS);
  return (
    list &&
    list.items.length > 0 && (
      <span className={page.badge} data-urgent title={t('conflicts')}>
        {list.items.length}
        {list.more && '+'}
      </span>
    )
  );
}

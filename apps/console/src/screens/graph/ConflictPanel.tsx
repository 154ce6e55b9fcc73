import { type Conflict, CONFLICT_HORIZON_MS, type ConflictList, type Remedy } from '@gwanje/contract';
import { Text } from '@mantine/core';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { textOf } from '../../api/client';
import { NOT_CONNECTED } from '../../commands/desk';
import { useLanguage } from '../../language/language';
import { useConnected, useFeed } from '../../live/context';
import desk from '../../parts/desk.module.css';
import { FormDialog } from '../../parts/FormDialog';
import { MINUTE_MS } from '../../parts/instants';
import page from '../../parts/page.module.css';
import { useLack } from '../../parts/rights';
import styles from './conflicts.module.css';
import { useAcceptance, useConflicts } from './queries';
import { useGraphTexts } from './texts';
import { useConflictWords } from './words';

const BADGE_REFRESH_MS = 15_000;

interface Offer {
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
  const language = useLanguage();
  const [feed, connected, lack] = [useFeed(), useConnected(), useLack('command')];
  const heading = useRef<HTMLHeadingElement>(null);
  const [asking, ask] = useState<Offer>();
  const [accepted, setAccepted] = useState<Remedy>();
  useEffect(() => feed.losses.subscribe(() => ask(undefined)), [feed]);
  // The button that was pressed goes with its conflict, and the keyboard's place must not go with it.
  useEffect(() => void (accepted && heading.current?.focus()), [accepted]);
  const fault = !connected ? NOT_CONNECTED : error ? textOf(error) : undefined;

  return (
    <section className={styles.conflicts}>
      <h2 ref={heading} tabIndex={-1}>
        {t('conflicts')} <small>{t('horizon', { minutes: CONFLICT_HORIZON_MS / MINUTE_MS })}</small>
      </h2>
      <p role="status" className={desk.good}>
        {accepted && `✓ ${t('accepted', { remedy: accepted.text[language] })}`}
      </p>
      {fault && <p className={desk.unknown}>{fault[language]}</p>}
      {list?.items.length === 0 && <p className={desk.quiet}>{t('noConflicts')}</p>}
      {lack && Boolean(list?.items.length) && <p className={desk.remark}>{lack}</p>}
      <ol>
        {list?.items.map((conflict, index) => (
          <Entry
            key={conflict.id}
            {...{ conflict, onPick }}
            number={index + 1}
            chosen={conflict.id === chosen?.id}
            onRemedy={lack ? undefined : (remedy) => ask({ conflict, remedy })}
          />
        ))}
      </ol>
      {list?.more && <p className={desk.quiet}>{t('moreConflicts')}</p>}
      {asking && (
        <Question {...asking} onClose={() => ask(undefined)} onAccepted={() => setAccepted(asking.remedy)} />
      )}
    </section>
  );
}

interface EntryProps extends Pick<Props, 'onPick'> {
  conflict: Conflict;
  number: number;
  chosen: boolean;
  /** Absent for a user who may not accept one. */
  onRemedy?: (remedy: Remedy) => void;
}

function Entry({ conflict, number, chosen, onPick, onRemedy }: EntryProps): ReactNode {
  const t = useGraphTexts();
  const language = useLanguage();
  const words = useConflictWords();
  const item = useRef<HTMLLIElement>(null);
  useEffect(() => void (chosen && item.current?.scrollIntoView({ block: 'nearest' })), [chosen]);
  return (
    <li ref={item} data-chosen={chosen}>
      <button className={styles.title} aria-pressed={chosen} onClick={() => onPick(conflict)}>
        <i>{number}</i> {words.title(conflict)}
      </button>
      <p>
        {conflict.text[language]}{' '}
        <span className={desk.quiet}>{conflict.waitS ? `(${words.wait(conflict)})` : ''}</span>
      </p>
      {conflict.remedies.length === 0 && <p className={desk.quiet}>{t('noRemedy')}</p>}
      {conflict.remedies.map((remedy) => (
        <button
          key={remedy.id}
          className={styles.remedy}
          disabled={!onRemedy}
          onClick={() => onRemedy?.(remedy)}
        >
          {remedy.text[language]}…{' '}
          <small data-sign={Math.sign(remedy.delayChangeS)}>{words.effect(remedy)}</small>
        </button>
      ))}
    </li>
  );
}

/** The list changes under the pointer as trains move, so a remedy is named once more before it is taken. */
function Question({
  conflict,
  remedy,
  onClose,
  onAccepted,
}: Offer & Record<'onClose' | 'onAccepted', () => void>): ReactNode {
  const t = useGraphTexts();
  const language = useLanguage();
  const words = useConflictWords();
  const change = useAcceptance(() => {
    onClose();
    onAccepted();
  });
  return (
    <FormDialog
      title={t('ask')}
      verb={t('accept')}
      change={change}
      onSubmit={() => change.make({ conflict: conflict.id, remedy: remedy.id })}
      onClose={onClose}
    >
      <Text c="dimmed">{conflict.text[language]}</Text>
      <div>
        <Text size="lg" fw={700}>
          {remedy.text[language]}
        </Text>
        <Text>{words.effect(remedy)}</Text>
      </div>
      <Text size="sm" c="dimmed">
        {t('followed')}
      </Text>
    </FormDialog>
  );
}

/** In the top bar, so that a controller at the diagram hears of a conflict. */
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

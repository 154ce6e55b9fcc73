import { AUTO_USER, COMMAND_STATUS_NAMES } from '@gwanje/contract';
import type { ReactNode } from 'react';
import { useConnected } from '../feed/FeedProvider';
import { useStationName } from '../state/hooks';
import styles from './commands.module.css';
import { useLatestCommands } from './CommandsProvider';
import { describeCommand } from './command-intent';
import { useCommandTexts } from './texts';

const SIGNS = {
  queued: '●○○',
  sent: '●○○',
  acknowledged: '●●○',
  confirmed: '✓',
  failed: '✕',
  refused: '✕',
  unknown: '?',
};

/** The latest commands of all operators, newest first, with their status and the reason for any failure. */
export function CommandList(): ReactNode {
  const t = useCommandTexts();
  const connected = useConnected();
  const nameOf = useStationName();
  const commands = useLatestCommands();
  return (
    <section className={styles.list}>
      <h3>{t('commands')}</h3>
      <div role="log" aria-label={t('commands')} tabIndex={0}>
        {commands.length === 0 && <p>{t('noCommands')}</p>}
        {commands.map((command) => {
          const { id, station, done, explanation, user } = command;
          const status = done || connected ? command.status : 'unknown';
          return (
            <article key={id} aria-atomic title={user}>
              <span>
                {nameOf(station)} {t(describeCommand(command))}
                {user === AUTO_USER && ` (${user})`}
              </span>
              <span data-status={status}>
                <i aria-hidden>{SIGNS[status]}</i> {t(COMMAND_STATUS_NAMES[status])}
                {!done && connected && '…'}
              </span>
              {explanation && <p>{t(explanation.text)}</p>}
            </article>
          );
        })}
      </div>
    </section>
  );
}

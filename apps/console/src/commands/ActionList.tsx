import type { OfferedAction } from '@gwanje/contract';
import { ACTIONS } from '@gwanje/protocol';
import { elementById, isRoute, type Route, type Station } from '@gwanje/territory';
import { type ReactNode, useId } from 'react';
import { useAutoTexts } from '../auto/texts';
import { useSendCommand } from './CommandsProvider';
import { describeCommand, isBlocking, mayStack, confirmationsNeeded } from './command-intent';
import { useLanguage } from '../i18n/language';
import { highlightHandlers, useSwitchPositionsText } from './route-preview';
import styles from './actions.module.css';
import { useCommandTexts } from './texts';
import type { OfferedActions } from './useOfferedActions';

/** With no more actions than this, all are listed. */
const MAX_UNCOLLAPSED = 6;

interface Props {
  station: Station;
  offers: OfferedActions;
  onTrace: (route: Route | undefined) => void;
}

/** A signal has five actions for each route, and most mean nothing until the route is set. Those go under "more". */
function isCollapsed({ action, refusal, elementId }: OfferedAction, all: readonly OfferedAction[]): boolean {
  if (all.length <= MAX_UNCOLLAPSED || action === 'route.set') return false;
  if (action !== 'route.fleetOn') return isBlocking(refusal);
  const cancel = all.find((other) => other.elementId === elementId && other.action === 'route.cancel');
  return isBlocking(refusal) || Boolean(cancel?.refusal);
}

export function ActionList({ station, offers: { items, error }, onTrace }: Props): ReactNode {
  const t = useCommandTexts();
  if (items.length === 0 && !error) return null;
  const button = (offer: OfferedAction): ReactNode => (
    <div
      key={`${offer.action} ${offer.elementId}`}
      className={offer.action === 'route.set' ? styles.stackable : undefined}
    >
      <ActionButton station={station} offer={offer} onTrace={onTrace} />
      {offer.action === 'route.set' && <StackButton station={station} offer={offer} onTrace={onTrace} />}
    </div>
  );
  // "Set route" always comes first, so that no button moves under the pointer when a route is set.
  const ordered = items.toSorted(
    (a, b) => Number(b.action === 'route.set') - Number(a.action === 'route.set'),
  );
  const collapsed = ordered.filter((offer) => isCollapsed(offer, items));
  return (
    <section className={styles.actions}>
      <h3>{t('actions')}</h3>
      {error && <p role="alert">{t(error)}</p>}
      {ordered.filter((offer) => !collapsed.includes(offer)).map(button)}
      {collapsed.length > 0 && (
        <details>
          <summary>{t('more', { number: collapsed.length })}</summary>
          {collapsed.map(button)}
        </details>
      )}
    </section>
  );
}

type ButtonProps = Omit<Props, 'offers'> & { offer: OfferedAction };

function routeOf(station: Station, { elementId }: OfferedAction): Route | undefined {
  const subject = elementId === null ? undefined : elementById(station, elementId);
  return subject && isRoute(subject) ? subject : undefined;
}

function StackButton({ station, offer, onTrace }: ButtonProps): ReactNode {
  const t = useAutoTexts();
  const sendCommand = useSendCommand();
  const { element, kind, refusal } = offer;
  return (
    <button
      aria-label={t('stackRoute', { route: element ?? '' })}
      aria-disabled={!mayStack(refusal)}
      onClick={({ detail }) =>
        mayStack(refusal) &&
        detail < 2 &&
        sendCommand({ station: station.code, action: 'stack.add', element, kind })
      }
      {...highlightHandlers(routeOf(station, offer), onTrace)}
    >
      {t('stack')}
    </button>
  );
}

function ActionButton({ station, offer, onTrace }: ButtonProps): ReactNode {
  const language = useLanguage();
  const describeSwitches = useSwitchPositionsText();
  const sendCommand = useSendCommand();
  const id = useId();
  const { action, element, kind, refusal } = offer;
  const command = { station: station.code, action, element, kind };
  const route = routeOf(station, offer);
  const detail =
    refusal?.text[language] ?? (route && action === 'route.set' ? describeSwitches(station, route) : '');
  const name = route ? describeCommand(command)[language] : ACTIONS[action].name[language];
  // Uses `aria-disabled` instead of `disabled`, so that the keyboard and screen readers can reach the reason.
  return (
    <div className={styles.offer}>
      <button
        aria-label={name}
        aria-describedby={id}
        aria-disabled={isBlocking(refusal)}
        data-emergency={confirmationsNeeded(action) === 2}
        onClick={({ detail }) => !isBlocking(refusal) && detail < 2 && sendCommand(command, refusal?.tags)}
        {...highlightHandlers(route, onTrace)}
      >
        <span>
          {name}
          {(confirmationsNeeded(action) > 0 || refusal?.code === 'reminder') && '…'}
        </span>
      </button>{' '}
      <small id={id} data-tagged={refusal?.tags && true}>
        {detail}
      </small>
    </div>
  );
}

import type { OfferedAction } from '@gwanje/contract';
import { ACTIONS } from '@gwanje/protocol';
import { elementById, isRoute, type Route, type Station } from '@gwanje/territory';
import { type ReactNode, useId } from 'react';
import { useAutoTexts } from '../../auto/texts';
import { useGive } from '../../commands/context';
import { describeOrder, forbids, mayStack, timesAsked } from '../../commands/order';
import { useLanguage } from '../../language/language';
import { tracing, useSwitchWords } from './Exits';
import styles from './panel.module.css';
import { useScreenTexts } from './texts';
import type { Offers } from './useOffers';

/** Up to this many, all of an element's actions are listed. */
const FEW = 6;

interface Props {
  station: Station;
  offers: Offers;
  onTrace: (route: Route | undefined) => void;
}

/** A signal has five actions for each of its routes, most of which have no meaning until the route is set. */
function isTucked({ action, refusal, elementId }: OfferedAction, all: readonly OfferedAction[]): boolean {
  if (all.length <= FEW || action === 'route.set') return false;
  if (action !== 'route.fleetOn') return forbids(refusal);
  return (
    forbids(refusal) ||
    all.some(
      (other) => other.elementId === elementId && other.action === 'route.cancel' && other.refusal !== null,
    )
  );
}

export function Actions({ station, offers: { items, error }, onTrace }: Props): ReactNode {
  const t = useScreenTexts();
  const language = useLanguage();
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
  // Setting comes first and never moves, so that no button slides under the pointer when a route is set.
  const ordered = items.toSorted(
    (a, b) => Number(b.action === 'route.set') - Number(a.action === 'route.set'),
  );
  const tucked = ordered.filter((offer) => isTucked(offer, items));
  return (
    <section className={styles.actions}>
      <h3>{t('actions')}</h3>
      {error && <p role="alert">{error[language]}</p>}
      {ordered.filter((offer) => !tucked.includes(offer)).map(button)}
      {tucked.length > 0 && (
        <details>
          <summary>{t('more', { number: tucked.length })}</summary>
          {tucked.map(button)}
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
  const give = useGive();
  const { element, kind, refusal } = offer;
  return (
    <button
      aria-label={t('stackRoute', { route: element ?? '' })}
      aria-disabled={!mayStack(refusal)}
      onClick={({ detail }) =>
        mayStack(refusal) && detail < 2 && give({ station: station.code, action: 'stack.add', element, kind })
      }
      {...tracing(routeOf(station, offer), onTrace)}
    >
      {t('stack')}
    </button>
  );
}

function ActionButton({ station, offer, onTrace }: ButtonProps): ReactNode {
  const language = useLanguage();
  const switchWords = useSwitchWords();
  const give = useGive();
  const id = useId();
  const { action, element, kind, refusal } = offer;
  const order = { station: station.code, action, element, kind };
  const route = routeOf(station, offer);
  const aside =
    refusal?.text[language] ?? (route && action === 'route.set' ? switchWords(station, route) : '');
  const name = route ? describeOrder(order, language) : ACTIONS[action].name[language];
  // Not `disabled`, so that the keyboard and a screen reader can still reach the reason.
  return (
    <div className={styles.offer}>
      <button
        aria-label={name}
        aria-describedby={id}
        aria-disabled={forbids(refusal)}
        data-emergency={timesAsked(action) === 2}
        onClick={({ detail }) => !forbids(refusal) && detail < 2 && give(order, refusal?.tags)}
        {...tracing(route, onTrace)}
      >
        <span>
          {name}
          {(timesAsked(action) > 0 || refusal?.code === 'reminder') && '…'}
        </span>
      </button>{' '}
      <small id={id} data-tagged={refusal?.tags && true}>
        {aside}
      </small>
    </div>
  );
}

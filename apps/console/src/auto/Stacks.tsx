import { type Stack, STACK_STATE_NAMES, type StackCommand } from '@gwanje/contract';
import { type ReactNode, useRef } from 'react';
import { post } from '../api/client';
import { stackPath } from '../commands/centre-actions';
import { useGive } from '../commands/context';
import { goTo } from '../diagram/place';
import { useLanguage } from '../language/language';
import { useConnected } from '../live/context';
import page from '../parts/page.module.css';
import { useMay } from '../parts/rights';
import { useChange } from '../parts/useChange';
import { useStationName } from '../parts/useStationName';
import { useEntries } from '../source/hooks';
import styles from './auto.module.css';
import { useAutoTexts } from './texts';

const isHalted = ({ state }: Stack): boolean => state !== 'running';

/** Every station's stacked routes, whichever station is shown. Those that need the controller come first. */
export function Stacks({ past = false }: { past?: boolean }): ReactNode {
  const t = useAutoTexts();
  const stacks = useEntries('stack').toSorted((a, b) => Number(isHalted(b)) - Number(isHalted(a)));
  const [mayCommand, connected] = [useMay('command'), useConnected()];
  if (stacks.length === 0) return null;
  return (
    <section aria-label={t('stacks')} className={styles.stacks} data-known={past || connected}>
      <h3>{t('stacks')}</h3>
      <div>
        {stacks.map((stack) => (
          <StationStack key={stack.id} stack={stack} controls={!past && mayCommand && connected} />
        ))}
      </div>
    </section>
  );
}

function StationStack({ stack, controls }: { stack: Stack; controls: boolean }): ReactNode {
  const t = useAutoTexts();
  const language = useLanguage();
  const give = useGive();
  const { id: station, state, explanation, commandId, items } = stack;
  const name = useStationName()(station);
  const list = useRef<HTMLOListElement>(null);
  const { make, refusal } = useChange((command: StackCommand) => post<Stack>(stackPath(station), command));
  const order = (action: 'stack.resume' | 'stack.clear'): void =>
    give({ station, action, element: null, kind: null });
  // A route that is on its way to the station keeps its place.
  const firstFree = commandId ? 1 : 0;
  // Not `disabled`, so that a route moved to the end keeps the focus.
  const button = (sign: string, label: string, allowed: boolean, command: StackCommand): ReactNode => (
    <button
      aria-label={label}
      title={label}
      aria-disabled={!allowed}
      onClick={({ detail }) => {
        // Another route slides under the second half of a double click.
        if (!allowed || detail > 1) return;
        if (command.action === 'remove') list.current?.focus();
        make(command);
      }}
    >
      {sign}
    </button>
  );

  return (
    <div className={styles.stack} data-state={state}>
      <header>
        <button className={styles.station} onClick={() => goTo({ station })}>
          {name}
        </button>
        <span role="status">
          {isHalted(stack) && '▲ '}
          {STACK_STATE_NAMES[state][language]}
        </span>
        {controls && isHalted(stack) && (
          <button className={page.link} onClick={() => order('stack.resume')}>
            {t('resume')}…
          </button>
        )}
        {controls && (
          <button className={page.link} onClick={() => order('stack.clear')}>
            {t('clear')}…
          </button>
        )}
      </header>
      {explanation && <p>{explanation.text[language]}</p>}
      {refusal}
      <ol ref={list} tabIndex={-1} aria-label={t('stackOf', { station: name })}>
        {items.map(({ id: item, route, user }, index) => (
          <li key={item}>
            <b>{route}</b> <small>{index < firstFree ? t('beingSet') : user}</small>
            {controls && (
              <>
                {button('↑', t('earlier', { route }), index > firstFree, {
                  action: 'move',
                  item,
                  to: index - 1,
                })}
                {button('↓', t('later', { route }), index >= firstFree && index < items.length - 1, {
                  action: 'move',
                  item,
                  to: index + 1,
                })}
                {button('✕', t('remove', { route }), index >= firstFree, { action: 'remove', item })}
              </>
            )}
          </li>
        ))}
      </ol>
    </div>
  );
}

/** In the top bar, so that no screen hides that routes are waiting to be set. */
export function StackBadge(): ReactNode {
  const t = useAutoTexts();
  const stacks = useEntries('stack');
  const halted = stacks.some(isHalted);
  const n = stacks.reduce((sum, { items }) => sum + items.length, 0);
  return (
    n > 0 && (
      <span className={page.badge} data-urgent={halted} title={t(halted ? 'halted' : 'stacks')}>
        {halted && '▲ '}
        {t('stacked', { n })}
      </span>
    )
  );
}

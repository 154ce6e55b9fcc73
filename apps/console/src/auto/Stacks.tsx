import { type Stack, STACK_STATE_NAMES, type StackCommand } from '@gwanje/contract';
import { type ReactNode, useRef } from 'react';
import { api } from '../api/client';
import { useSendCommand } from '../commands/CommandsProvider';
import { goToDiagramLocation } from '../diagram/diagram-location';
import { useConnected } from '../feed/FeedProvider';
import page from '../components/page.module.css';
import { useHasRight } from '../auth/rights';
import { useServerAction } from '../api/useServerAction';
import { useEntries, useStationName } from '../state/hooks';
import styles from './auto.module.css';
import { useAutoTexts } from './texts';

const isHalted = ({ state }: Stack): boolean => state !== 'running';

/** The stacked routes of every station. Halted stacks, which need the controller, come first. */
export function Stacks({ past = false }: { past?: boolean }): ReactNode {
  const t = useAutoTexts();
  const stacks = useEntries('stack').toSorted((a, b) => Number(isHalted(b)) - Number(isHalted(a)));
  const mayCommand = useHasRight('command');
  const connected = useConnected();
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
  const sendCommand = useSendCommand();
  const { id: station, state, explanation, commandId, items } = stack;
  const name = useStationName()(station);
  const list = useRef<HTMLOListElement>(null);
  const { mutate, refusal } = useServerAction((body: StackCommand) =>
    api.post('/stations/{code}/stack', { path: { code: station }, body }),
  );
  const send = (action: 'stack.resume' | 'stack.clear'): void =>
    sendCommand({ station, action, element: null, kind: null });
  // The first route cannot be moved or removed while its command is in progress.
  const firstFree = commandId ? 1 : 0;
  const mayMoveDown = (index: number): boolean => index >= firstFree && index < items.length - 1;
  const move = (item: string, to: number): StackCommand => ({ action: 'move', item, to });
  // Uses `aria-disabled` instead of `disabled`, so that a route moved to the end keeps the focus.
  const button = (sign: string, label: string, allowed: boolean, command: StackCommand): ReactNode => (
    <button
      aria-label={label}
      title={label}
      aria-disabled={!allowed}
      onClick={({ detail }) => {
        // Ignore the second click of a double click: another route has moved under the pointer.
        if (!allowed || detail > 1) return;
        if (command.action === 'remove') list.current?.focus();
        mutate(command);
      }}
    >
      {sign}
    </button>
  );

  return (
    <div className={styles.stack} data-state={state}>
      <header>
        <button className={styles.station} onClick={() => goToDiagramLocation({ station })}>
          {name}
        </button>
        <span role="status">
          {isHalted(stack) && '▲ '}
          {t(STACK_STATE_NAMES[state])}
        </span>
        {controls && isHalted(stack) && (
          <button className={page.link} onClick={() => send('stack.resume')}>
            {t('resume')}…
          </button>
        )}
        {controls && (
          <button className={page.link} onClick={() => send('stack.clear')}>
            {t('clear')}…
          </button>
        )}
      </header>
      {explanation && <p>{t(explanation.text)}</p>}
      {refusal}
      <ol ref={list} tabIndex={-1} aria-label={t('stackOf', { station: name })}>
        {items.map(({ id: item, route, user }, index) => (
          <li key={item}>
            <b>{route}</b> <small>{index < firstFree ? t('beingSet') : user}</small>
            {controls && (
              <>
                {button('↑', t('earlier', { route }), index > firstFree, move(item, index - 1))}
                {button('↓', t('later', { route }), mayMoveDown(index), move(item, index + 1))}
                {button('✕', t('remove', { route }), index >= firstFree, { action: 'remove', item })}
              </>
            )}
          </li>
        ))}
      </ol>
    </div>
  );
}

/** The count of stacked routes in the top bar, which is visible from every screen. */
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

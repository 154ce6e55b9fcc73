import { type Box, elementById, type Route, type Station } from '@gwanje/territory';
import type { HTMLAttributes, ReactNode } from 'react';
import { forbids, mayStack } from '../../commands/order';
import { exitsOf } from '../../diagram/layout/route-path';
import type { Scene } from '../../diagram/layout/scene';
import { useLanguage } from '../../language/language';
import styles from './screen.module.css';
import { useScreenTexts } from './texts';
import type { Routing } from './useEntranceExit';

/** Shows a route's path for as long as the pointer or the focus is on something. */
export const tracing = (route: Route | undefined, trace: Routing['trace']): HTMLAttributes<HTMLElement> => ({
  onPointerEnter: () => trace(route),
  onPointerLeave: () => trace(undefined),
  onFocus: () => trace(route),
  onBlur: () => trace(undefined),
});

/** A ring on the track for each route from the chosen signal. One that would be refused is crossed out, and one with a reminder is marked. */
export function Exits({ scene, view, routing }: { scene: Scene; view: Box; routing: Routing }): ReactNode {
  const t = useScreenTexts();
  const { exits, trace, choose } = routing;
  return exitsOf(
    scene,
    exits.map(({ route }) => route),
    view,
  ).map(({ route, at, beyond }) => {
    const exit = exits.find((each) => each.route === route);
    return (
      <button
        key={route.id}
        aria-label={t('exit', { route: route.name })}
        aria-disabled={!exit || forbids(exit.refusal)}
        data-refusal={exit?.refusal?.code}
        className={styles.exit}
        data-beyond={beyond}
        title={route.name}
        style={{ left: at.x, top: at.y }}
        {...tracing(route, trace)}
        // An exit can light up under the second half of a double click on its signal.
        onClick={({ detail, shiftKey }) =>
          exit && detail < 2 && choose(exit, shiftKey ? 'stack.add' : 'route.set')
        }
      />
    );
  });
}

/** Returns what says how a route needs its switches to lie. */
export function useSwitchWords(): (station: Station, route: Route) => string {
  const t = useScreenTexts();
  return (station, { switches }) =>
    switches
      .map(({ id, position }) => t(position, { name: elementById(station, id)?.name ?? id }))
      .join(', ');
}

export function RouteHint({ routing: { entrance, exits, traced } }: { routing: Routing }): ReactNode {
  const t = useScreenTexts();
  const language = useLanguage();
  const switchWords = useSwitchWords();
  if (!entrance) return null;
  if (!traced) return t('chooseExit', { signal: entrance.signal.name });
  const refusal = exits.find(({ route }) => route === traced)?.refusal ?? null;
  return [
    traced.name,
    refusal?.text[language] ?? switchWords(entrance.station, traced),
    mayStack(refusal) && t('shiftStacks'),
  ]
    .filter(Boolean)
    .join(' · ');
}

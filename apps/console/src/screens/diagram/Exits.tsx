import type { Box } from '@gwanje/territory';
import type { ReactNode } from 'react';
import { isBlocking, mayStack } from '../../commands/command-intent';
import { exitsOf } from '../../diagram/layout/route-path';
import type { DiagramScene } from '../../diagram/layout/scene';
import styles from './screen.module.css';
import { useDiagramScreenTexts } from './texts';
import type { EntranceExit } from './useEntranceExit';
import { highlightHandlers, useSwitchPositionsText } from '../../commands/route-preview';

interface ExitsProps {
  scene: DiagramScene;
  view: Box;
  routing: EntranceExit;
}

/** An exit button for each route from the selected signal. It is crossed out if the route would be refused. */
export function Exits({ scene, view, routing }: ExitsProps): ReactNode {
  const t = useDiagramScreenTexts();
  const { exits, trace, choose } = routing;
  const routes = exits.map(({ route }) => route);
  return exitsOf(scene, routes, view).map(({ route, at, beyond }) => {
    const exit = exits.find((each) => each.route === route);
    return (
      <button
        key={route.id}
        aria-label={t('exit', { route: route.name })}
        aria-disabled={!exit || isBlocking(exit.refusal)}
        data-refusal={exit?.refusal?.code}
        className={styles.exit}
        data-beyond={beyond}
        title={route.name}
        style={{ left: at.x, top: at.y }}
        {...highlightHandlers(route, trace)}
        // Ignore the second click of a double click on the signal: an exit may have appeared under it.
        onClick={({ detail, shiftKey }) =>
          exit && detail < 2 && choose(exit, shiftKey ? 'stack.add' : 'route.set')
        }
      />
    );
  });
}

export function RouteHint({ routing: { entrance, exits, traced } }: { routing: EntranceExit }): ReactNode {
  const t = useDiagramScreenTexts();
  const describeSwitches = useSwitchPositionsText();
  if (!entrance) return null;
  if (!traced) return t('chooseExit', { signal: entrance.signal.name });
  const refusal = exits.find(({ route }) => route === traced)?.refusal ?? null;
  const detail = refusal ? t(refusal.text) : describeSwitches(entrance.station, traced);
  return [traced.name, detail, mayStack(refusal) && t('shiftStacks')].filter(Boolean).join(' · ');
}

import type { OfferedAction } from '@gwanje/contract';
import { isRoute, isSignal, type Route, type Signal, type Station } from '@gwanje/territory';
import { useWindowEvent } from '@mantine/hooks';
import { useEffect, useState } from 'react';
import { useSendCommand } from '../../commands/CommandsProvider';
import { isBlocking, mayStack } from '../../commands/command-intent';
import type { DiagramTarget } from '../../diagram/layout/scene';
import { selectElement } from '../../diagram/diagram-location';
import type { DiagramView } from '../../diagram/useDiagramView';
import { useFeed } from '../../feed/FeedProvider';

type RouteExit = Pick<OfferedAction, 'refusal'> & { route: Route };

export interface EntranceExit {
  /** The signal whose exits are shown. */
  entrance?: { station: Station; signal: Signal };
  exits: RouteExit[];
  /** The route that is highlighted. */
  traced?: Route;
  trace: (route: Route | undefined) => void;
  pick: (target: DiagramTarget | undefined, button: 'left' | 'right') => void;
  choose: (exit: RouteExit, action: 'route.set' | 'stack.add') => void;
}

/**
 * Entrance-exit route setting. A left click on a signal shows its exits until one is chosen, something else is selected
 * or the feed is lost.
 */
export function useEntranceExit(
  { station, element, show }: DiagramView,
  offers: readonly OfferedAction[],
): EntranceExit {
  const feed = useFeed();
  const sendCommand = useSendCommand();
  const [armed, setArmed] = useState<DiagramTarget['element']>();
  const [traced, trace] = useState<Route>();
  useEffect(() => feed.disconnects.subscribe(() => setArmed(undefined)), [feed]);
  useEffect(() => () => setArmed((was) => (was === element ? undefined : was)), [element]);

  const isFromElement = ({ id, signal }: Route): boolean => !!element && [id, signal].includes(element.id);
  const routes = station?.elements.filter(isRoute).filter(isFromElement) ?? [];
  const entrance =
    station && element && element === armed && isSignal(element) && routes.length > 0 && show !== 'table'
      ? { station, signal: element }
      : undefined;
  const exits = routes.flatMap((route) => {
    const offer =
      entrance && offers.find(({ action, elementId }) => action === 'route.set' && elementId === route.id);
    return offer ? { route, refusal: offer.refusal } : [];
  });

  function abandon(): void {
    setArmed(undefined);
    trace(undefined);
  }

  useWindowEvent('keydown', ({ key, target }) => {
    const handlesEscape = '[role=dialog], [role=menu], [role=combobox], [type=search]';
    if (key !== 'Escape' || (target instanceof Element && target.closest(handlesEscape))) return;
    if (!entrance) selectElement();
    abandon();
  });

  return {
    entrance,
    exits,
    traced: traced && routes.includes(traced) ? traced : undefined,
    trace,
    pick: (target, button) => setArmed(button === 'left' && feed.connected ? target?.element : undefined),
    choose({ route, refusal }, action) {
      const stacks = action === 'stack.add';
      if (!entrance || (stacks ? !mayStack(refusal) : isBlocking(refusal))) return;
      abandon();
      sendCommand(
        { station: entrance.station.code, action, element: route.name, kind: route.kind },
        stacks ? [] : refusal?.tags,
      );
    },
  };
}

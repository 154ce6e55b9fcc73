import type { OfferedAction } from '@gwanje/contract';
import { isRoute, isSignal, type Route, type Signal, type Station } from '@gwanje/territory';
import { useWindowEvent } from '@mantine/hooks';
import { useEffect, useState } from 'react';
import { useGive } from '../../commands/context';
import { forbids, mayStack } from '../../commands/order';
import type { Target } from '../../diagram/layout/scene';
import { select } from '../../diagram/place';
import type { Shown } from '../../diagram/useShown';
import { useFeed } from '../../live/context';

export interface Exit {
  route: Route;
  refusal: OfferedAction['refusal'];
}

export interface Routing {
  /** The signal whose exits are lit. */
  entrance?: { station: Station; signal: Signal };
  exits: Exit[];
  /** The route whose path is shown. */
  traced?: Route;
  trace: (route: Route | undefined) => void;
  pick: (target: Target | undefined, button: 'left' | 'right') => void;
  choose: (exit: Exit, action: 'route.set' | 'stack.add') => void;
}

/** A left click on a signal lights its exits, until one is chosen, something else is selected or the feed is lost. */
export function useEntranceExit(
  { station, element, show }: Shown,
  offers: readonly OfferedAction[],
): Routing {
  const feed = useFeed();
  const give = useGive();
  const [armed, setArmed] = useState<Target['element']>();
  const [traced, trace] = useState<Route>();
  useEffect(() => feed.losses.subscribe(() => setArmed(undefined)), [feed]);
  useEffect(() => () => setArmed((was) => (was === element ? undefined : was)), [element]);

  const routes =
    station?.elements
      .filter(isRoute)
      .filter(({ id, signal }) => element && [id, signal].includes(element.id)) ?? [];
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
    if (
      key !== 'Escape' ||
      (target instanceof Element &&
        target.closest('[role=dialog], [role=menu], [role=combobox], [type=search]'))
    )
      return;
    if (!entrance) select();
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
      if (!entrance || (stacks ? !mayStack(refusal) : forbids(refusal))) return;
      abandon();
      give(
        { station: entrance.station.code, action, element: route.name, kind: route.kind },
        stacks ? [] : refusal?.tags,
      );
    },
  };
}

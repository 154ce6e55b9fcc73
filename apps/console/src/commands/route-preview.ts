import { elementById, type Route, type Station } from '@gwanje/territory';
import type { HTMLAttributes } from 'react';
import { useCommandTexts } from './texts';

/** Event handlers that highlight a route while an element is hovered or focused. */
export const highlightHandlers = (
  route: Route | undefined,
  trace: (route: Route | undefined) => void,
): HTMLAttributes<HTMLElement> => ({
  onPointerEnter: () => trace(route),
  onPointerLeave: () => trace(undefined),
  onFocus: () => trace(route),
  onBlur: () => trace(undefined),
});

export function useSwitchPositionsText(): (station: Station, route: Route) => string {
  const t = useCommandTexts();
  return (station, { switches }) =>
    switches
      .map(({ id, position }) => t(position, { name: elementById(station, id)?.name ?? id }))
      .join(', ');
}

import type { Box } from '@gwanje/territory';
import { useMemo } from 'react';
import { useLanguage } from '../language/language';
import { useTerritory } from '../source/context';
import { useStations } from '../source/hooks';
import { grown, overlap } from './layout/geometry';
import { layOut, styleAt } from './layout/lay-out';
import type { Plan } from './layout/plan';
import type { Scene } from './layout/scene';
import { measure } from './symbols/paint';

const NEARBY_PX = 200;

/** The codes of the plan's subject, and of whichever other stations are in view or nearly so. */
export function nearbyIn(plan: Plan, scale: number, view: Box): string[] {
  const { left, top, right, bottom } = grown(view, NEARBY_PX);
  const nearby = { left: left / scale, top: top / scale, right: right / scale, bottom: bottom / scale };
  return plan.sheets
    .filter(({ heading, box }) => heading.code === plan.subject || overlap(box, nearby))
    .map(({ heading }) => heading.code);
}

/** Reads and lays out the stations that are near the view. */
export function useScene(plan: Plan, scale: number, view: Box): Scene {
  const language = useLanguage();
  const territory = useTerritory();
  const stations = useStations(nearbyIn(plan, scale, view));
  return useMemo(
    () => layOut(plan, stations, territory.stations, { ...styleAt(scale), language, measure }),
    [plan, stations, territory, scale, language],
  );
}

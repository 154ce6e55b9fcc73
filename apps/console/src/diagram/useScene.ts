import type { Box } from '@gwanje/territory';
import { useMemo } from 'react';
import { useLanguage } from '../i18n/language';
import { useStations, useTerritory } from '../state/hooks';
import { expanded, overlap } from './layout/geometry';
import { buildScene, styleAt } from './layout/build-scene';
import type { DiagramPlan } from './layout/diagram-plan';
import type { DiagramScene } from './layout/scene';
import { measure } from './symbols/paint';

const NEARBY_PX = 200;

/** The codes of the plan's subject and of the stations in or near the view. */
export function nearbyStationCodes(plan: DiagramPlan, scale: number, view: Box): string[] {
  const { left, top, right, bottom } = expanded(view, NEARBY_PX);
  const nearby = { left: left / scale, top: top / scale, right: right / scale, bottom: bottom / scale };
  return plan.placements
    .filter(({ heading, box }) => heading.code === plan.subject || overlap(box, nearby))
    .map(({ heading }) => heading.code);
}

export function useScene(plan: DiagramPlan, scale: number, view: Box): DiagramScene {
  const language = useLanguage();
  const territory = useTerritory();
  const stations = useStations(nearbyStationCodes(plan, scale, view));
  return useMemo(
    () => buildScene(plan, stations, territory.stations, { ...styleAt(scale), language, measure }),
    [plan, stations, territory, scale, language],
  );
}

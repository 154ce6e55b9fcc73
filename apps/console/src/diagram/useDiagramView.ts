import type { StationHeading } from '@gwanje/contract';
import type { Element, Station } from '@gwanje/territory';
import { useEffect } from 'react';
import { useStation, useTerritory } from '../state/hooks';
import { updateDiagramLocation, findSelected, useDiagramLocation } from './diagram-location';

/** The URL's diagram location, resolved against the territory. */
export interface DiagramView {
  heading: StationHeading | undefined;
  show: 'line' | 'station' | 'table';
  /** The selected element's station or, with no selection, the station shown. */
  station: Station | undefined;
  element: Element | undefined;
}

export function useDiagramView(): DiagramView {
  const { stations } = useTerritory();
  const diagramLocation = useDiagramLocation();
  const named = (code?: string): StationHeading | undefined => stations.find((each) => each.code === code);
  const heading = named(diagramLocation.station) ?? stations[0];
  const station = useStation((named(diagramLocation.of) ?? heading)?.code);
  useEffect(() => {
    if (heading && heading.code !== diagramLocation.station) updateDiagramLocation({ station: heading.code });
  }, [heading, diagramLocation.station]);

  const asTable = diagramLocation.show === 'table' || !heading?.drawing;
  const show = diagramLocation.show === 'line' ? 'line' : asTable ? 'table' : 'station';
  return { heading, show, station, element: findSelected(station, diagramLocation) };
}

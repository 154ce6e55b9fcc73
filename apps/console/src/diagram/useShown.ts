import type { StationHeading } from '@gwanje/contract';
import type { Element, Station } from '@gwanje/territory';
import { useEffect } from 'react';
import { useTerritory } from '../source/context';
import { useStation } from '../source/hooks';
import { adjustPlace, selectedIn, usePlace } from './place';

/** What the address means in this territory. */
export interface Shown {
  heading: StationHeading | undefined;
  show: 'line' | 'station' | 'table';
  /** The station of the selected element or, with none selected, the one shown. */
  station: Station | undefined;
  element: Element | undefined;
}

export function useShown(): Shown {
  const { stations } = useTerritory();
  const place = usePlace();
  const named = (code?: string): StationHeading | undefined => stations.find((each) => each.code === code);
  const heading = named(place.station) ?? stations[0];
  const station = useStation((named(place.of) ?? heading)?.code);
  useEffect(() => {
    if (heading && heading.code !== place.station) adjustPlace({ station: heading.code });
  }, [heading, place.station]);

  const show =
    place.show === 'line' ? 'line' : place.show === 'table' || !heading?.drawing ? 'table' : 'station';
  return { heading, show, station, element: selectedIn(station, place) };
}

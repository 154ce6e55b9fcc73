import { useMemo } from 'react';
import { usePlace } from '../diagram/place';
import { useActor } from '../parts/rights';
import { useTerritory } from '../source/context';
import { useStation, useStations } from '../source/hooks';
import { splitLine, suggest, type Suggestion } from './completion';
import { rightOf } from './order';
import { phrasesOf, reachedFrom } from './phrases';

/** A line that names no station is about the one shown. Commands that the user may never give are left out. */
export function useSuggestions(line: string): Suggestion[] {
  const { stations } = useTerritory();
  const place = usePlace();
  const { rights } = useActor();
  const heading =
    line.trim() === ''
      ? undefined
      : (splitLine(line, stations).named ?? stations.find(({ code }) => code === place.station));
  const station = useStation(heading?.code);
  const neighbours = useStations(reachedFrom(station));
  const phrases = useMemo(
    () =>
      (station ? phrasesOf(station, neighbours, heading?.link) : []).filter(
        ({ order }) => !order || rights.includes(rightOf(order)),
      ),
    [station, neighbours, heading, rights],
  );
  return useMemo(() => suggest(line, stations, heading, phrases), [line, stations, heading, phrases]);
}

import { useMemo } from 'react';
import { usePlace } from '../diagram/place';
import { useTerritory } from '../source/context';
import { useStation, useStations } from '../source/hooks';
import { splitLine, suggest, type Suggestion } from './completion';
import { phrasesOf, reachedFrom } from './phrases';

/** A line that names no station is about the one shown. */
export function useSuggestions(line: string): Suggestion[] {
  const { stations } = useTerritory();
  const place = usePlace();
  const heading =
    line.trim() === ''
      ? undefined
      : (splitLine(line, stations).named ?? stations.find(({ code }) => code === place.station));
  const station = useStation(heading?.code);
  const neighbours = useStations(reachedFrom(station));
  const phrases = useMemo(
    () => (station ? phrasesOf(station, neighbours, heading?.link) : []),
    [station, neighbours, heading],
  );
  return useMemo(() => suggest(line, stations, heading, phrases), [line, stations, heading, phrases]);
}

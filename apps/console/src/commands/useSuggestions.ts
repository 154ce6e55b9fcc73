import { useMemo } from 'react';
import { useDiagramLocation } from '../diagram/diagram-location';
import { useActor } from '../auth/rights';
import { useStation, useStations, useTerritory } from '../state/hooks';
import { splitLine, suggest, type CommandSuggestion } from './completion';
import { requiredRight } from './command-intent';
import { phrasesOf, neighbourCodes } from './phrases';

/** A line that names no station applies to the one shown. Commands that the user has no right to are left out. */
export function useSuggestions(line: string): CommandSuggestion[] {
  const { stations } = useTerritory();
  const diagramLocation = useDiagramLocation();
  const { rights } = useActor();
  const heading =
    line.trim() === ''
      ? undefined
      : (splitLine(line, stations).named ?? stations.find(({ code }) => code === diagramLocation.station));
  const station = useStation(heading?.code);
  const neighbours = useStations(neighbourCodes(station));
  const phrases = useMemo(
    () =>
      (station ? phrasesOf(station, neighbours, heading?.link) : []).filter(
        ({ intent }) => !intent || rights.includes(requiredRight(intent)),
      ),
    [station, neighbours, heading, rights],
  );
  return useMemo(() => suggest(line, stations, heading, phrases), [line, stations, heading, phrases]);
}

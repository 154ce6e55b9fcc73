import { useMemo } from 'react';
import { useTerritory } from './SourceProvider';

/**
 * Returns a function from a station's code to its name. A station that is no longer in the territory keeps its code.
 */
export function useStationName(): (code: string | null | undefined) => string {
  const { stations } = useTerritory();
  return useMemo(() => {
    const names = new Map(stations.map(({ code, name }) => [code, name]));
    return (code) => (code ? (names.get(code) ?? code) : '');
  }, [stations]);
}

import { useMemo } from 'react';
import { useTerritory } from '../source/context';

/** A station that the territory no longer has goes by its code. */
export function useStationName(): (code: string | null | undefined) => string {
  const { stations } = useTerritory();
  return useMemo(() => {
    const names = new Map(stations.map(({ code, name }) => [code, name]));
    return (code) => (code ? (names.get(code) ?? code) : '');
  }, [stations]);
}

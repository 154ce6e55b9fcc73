import type { TerritoryIndex } from '@gwanje/contract';
import { createContext, type ReactNode, useContext, useMemo, useSyncExternalStore } from 'react';
import { RETRY_FOREVER, useApiQuery } from '../api/query-client';
import type { RailwaySource } from './railway-source';

const Context = createContext<{ source: RailwaySource; territory: TerritoryIndex } | null>(null);

interface Props {
  source: RailwaySource;
  /** Shown until the source's territory has loaded, so that no state is drawn on another version's plan. */
  fallback: ReactNode;
  children: ReactNode;
}

/** Provides a source and its territory. A replay nests its own provider inside the live one. */
export function SourceProvider({ source, fallback, children }: Props): ReactNode {
  const version = useSyncExternalStore(source.subscribe, () => source.territory);
  const { data: territory } = useApiQuery(
    '/territory',
    { query: { version } },
    { enabled: version !== undefined, ...RETRY_FOREVER },
  );
  const value = useMemo(() => territory && { source, territory }, [source, territory]);
  return value ? <Context value={value}>{children}</Context> : fallback;
}

function useProvided(): { source: RailwaySource; territory: TerritoryIndex } {
  const value = useContext(Context);
  if (!value) throw new Error('There is no SourceProvider above this component');
  return value;
}

export const useSource = (): RailwaySource => useProvided().source;
export const useTerritory = (): TerritoryIndex => useProvided().territory;

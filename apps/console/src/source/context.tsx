import type { TerritoryIndex } from '@gwanje/contract';
import { useQuery } from '@tanstack/react-query';
import { createContext, type ReactNode, useContext, useMemo, useSyncExternalStore } from 'react';
import { get } from '../api/client';
import { UNTIL_IT_COMES } from '../api/queries';
import type { Source } from './source';

const Context = createContext<{ source: Source; territory: TerritoryIndex } | null>(null);

interface Props {
  source: Source;
  /** Shown until the source's territory has been read, so that no state is ever drawn on another version's plan. */
  waiting: ReactNode;
  children: ReactNode;
}

/** Everything inside draws from this source. A replay puts its own inside the live one. */
export function SourceProvider({ source, waiting, children }: Props): ReactNode {
  const version = useSyncExternalStore(source.subscribe, () => source.territory);
  const { data: territory } = useQuery({
    queryKey: ['territory', version],
    queryFn: () => get<TerritoryIndex>('/territory', { version }),
    enabled: version !== undefined,
    ...UNTIL_IT_COMES,
  });
  const value = useMemo(() => territory && { source, territory }, [source, territory]);
  return value ? <Context value={value}>{children}</Context> : waiting;
}

function useProvided(): { source: Source; territory: TerritoryIndex } {
  const value = useContext(Context);
  if (!value) throw new Error('There is no SourceProvider above this component');
  return value;
}

export const useSource = (): Source => useProvided().source;
export const useTerritory = (): TerritoryIndex => useProvided().territory;

import { type ReactNode, useMemo, useSyncExternalStore } from 'react';
import { RETRY_FOREVER, useApiQuery } from '../api/query-client';
import { SourceContext } from './hooks';
import type { RailwaySource } from './railway-source';

interface Props {
  source: RailwaySource;
  /** Shown until the source's territory has loaded, so that no state is drawn on another version's plan. */
  fallback: ReactNode;
  children: ReactNode;
}

/** Provides a source and its territory. A replay nests its own provider inside the live one. */
export function SourceProvider({ source, fallback, children }: Props): ReactNode {
  const version = useSyncExternalStore(source.subscribe, () => source.territory);
  const { data: territory } = useApiQuery('/territory', {
    query: { version },
    enabled: version !== undefined,
    ...RETRY_FOREVER,
  });
  const value = useMemo(() => territory && { source, territory }, [source, territory]);
  return value ? <SourceContext value={value}>{children}</SourceContext> : fallback;
}

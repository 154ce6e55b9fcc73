import type { Failure, FactOf, HistoryItem, LinkSummary, TracedFrame } from '@gwanje/contract';
import { isRelated, type Terms } from '@gwanje/protocol';
import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useMemo, useState } from 'react';
import { get } from '../../api/client';
import { useConnected, useFeedMessages } from '../../live/context';

const READINGS_EVERY_MS = 2000;
/** The feed brings new failures. Asking again finds one that was not yet in the journal the first time. */
const FAILURES_EVERY_MS = 30_000;
const MOST_FAILURES = 50;

const pathWith = (path: string, parameters: string[][]): string =>
  `${path}?${new URLSearchParams(parameters)}`;

/** With no names, all of them. */
export const getLinks = async (names: readonly string[] = []): Promise<LinkSummary[]> =>
  (
    await get<{ items: LinkSummary[] }>(
      pathWith(
        '/links',
        names.map((name) => ['name', name]),
      ),
    )
  ).items;

/** `fresh` is false when the figures may be old, and must not be shown. */
export function useLinks(names: readonly string[]): {
  links: LinkSummary[];
  fresh: boolean;
  error: Error | null;
} {
  const connected = useConnected();
  const {
    data = [],
    error,
    failureCount,
  } = useQuery({
    queryKey: ['links', names],
    queryFn: () => getLinks(names),
    enabled: connected && names.length > 0,
    refetchInterval: READINGS_EVERY_MS,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  return { links: data, fresh: connected && failureCount === 0, error };
}

/** The settings and chart of a link that speaks a related protocol. */
export function useTerms(link: LinkSummary | undefined): { terms: Terms | undefined; ready: boolean } {
  const needed = link !== undefined && isRelated(link.profile);
  const { data } = useQuery({
    queryKey: ['terms', link?.name],
    queryFn: () => get<Terms>(pathWith('/links/terms', [['name', link?.name ?? '']])),
    enabled: needed,
    gcTime: 0,
  });
  return { terms: data, ready: !needed || data !== undefined };
}

export type FailureFact = FactOf<'link' | 'line'> & Partial<Failure> & { frames: TracedFrame[] };

const isFailure = (fact: { type: string }): fact is FailureFact =>
  (fact.type === 'link' || fact.type === 'line') && 'frames' in fact;

async function readFailures(station: string): Promise<FailureFact[]> {
  const parameters = [
    ['station', station],
    ['type', 'link'],
    ['type', 'line'],
    ['limit', `${2 * MOST_FAILURES}`],
  ];
  const { items } = await get<{ items: HistoryItem[] }>(pathWith('/history', parameters));
  const facts: { type: string }[] = items.map((item) => ({ ...item, at: Date.parse(item.at) }));
  return facts.filter(isFailure);
}

/** Newest first. Where a line's failure is what lost the station, only the loss is listed. */
function listed(facts: readonly FailureFact[]): FailureFact[] {
  const moment = ({ station, at }: FailureFact): string => `${station} ${at}`;
  const losses = new Set(facts.filter(({ type }) => type === 'link').map(moment));
  return [...new Map(facts.map((fact) => [fact.seq, fact])).values()]
    .filter((fact) => fact.type === 'link' || !losses.has(moment(fact)))
    .sort((a, b) => b.seq - a.seq)
    .slice(0, MOST_FAILURES);
}

export function useFailures(
  stations: readonly string[],
): Pick<UseQueryResult, 'error'> & { failures: FailureFact[] } {
  const [heard, setHeard] = useState<FailureFact[]>([]);
  useFeedMessages((message) => {
    if (message.event !== 'facts') return;
    const facts: { type: string }[] = message.data.facts;
    const ours = facts.filter(isFailure).filter(({ station }) => stations.includes(station));
    if (ours.length > 0) setHeard((before) => listed([...before, ...ours]));
  });
  const { data, error } = useQuery({
    queryKey: ['failures', stations],
    queryFn: async () => (await Promise.all(stations.map(readFailures))).flat(),
    refetchInterval: FAILURES_EVERY_MS,
    gcTime: 0,
  });
  return { failures: useMemo(() => listed([...(data ?? []), ...heard]), [data, heard]), error };
}

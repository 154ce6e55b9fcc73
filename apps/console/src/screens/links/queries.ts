import type { LinkFailure, FactOf, LinkSummary, TracedFrame } from '@gwanje/contract';
import { isRelated, type LinkSettings } from '@gwanje/protocol';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useMemo, useState } from 'react';
import { api } from '../../api/client';
import { useApiQuery } from '../../api/query-client';
import { useConnected, useFeedMessages } from '../../feed/FeedProvider';

const READINGS_INTERVAL_MS = 2000;
/** New failures come on the feed. Polling finds any that had not reached the journal at the first request. */
const FAILURES_INTERVAL_MS = 30_000;
const MAX_FAILURES = 50;

/** With no names, fetches every link. */
export const getLinks = async (names: readonly string[] = []): Promise<LinkSummary[]> =>
  (await api.get('/links', { query: { name: [...names] } })).items;

/** `fresh` is false when the counters may be stale, and must then not be shown. */
export function useLinks(names: readonly string[]): { links: LinkSummary[]; fresh: boolean; error: unknown } {
  const connected = useConnected();
  const { data, error, failureCount } = useQuery({
    queryKey: ['links', names],
    queryFn: () => getLinks(names),
    enabled: connected && names.length > 0,
    refetchInterval: READINGS_INTERVAL_MS,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  return { links: data ?? [], fresh: connected && failureCount === 0, error };
}

/** The settings and point map of a link that uses one of the related protocols. */
export function useLinkSettings(link: LinkSummary | undefined): { terms?: LinkSettings; ready: boolean } {
  const needed = link !== undefined && isRelated(link.profile);
  const query = { name: link?.name ?? '' };
  const { data } = useApiQuery('/links/terms', { query, enabled: needed, gcTime: 0 });
  return { terms: data, ready: !needed || data !== undefined };
}

export type FailureFact = FactOf<'link' | 'line'> & Partial<LinkFailure> & { frames: TracedFrame[] };

const isFailure = (fact: { type: string }): fact is FailureFact =>
  (fact.type === 'link' || fact.type === 'line') && 'frames' in fact;

async function readFailures(station: string): Promise<FailureFact[]> {
  const { items } = await api.get('/history', {
    query: { station, type: ['link', 'line'], limit: 2 * MAX_FAILURES },
  });
  const facts: { type: string }[] = items.map((item) => ({ ...item, at: Date.parse(item.at) }));
  return facts.filter(isFailure);
}

/** Newest first. If a line failure also lost the station, only the loss of the station is listed. */
function latestFailures(facts: readonly FailureFact[]): FailureFact[] {
  const moment = ({ station, at }: FailureFact): string => `${station} ${at}`;
  const losses = new Set(facts.filter(({ type }) => type === 'link').map(moment));
  return [...new Map(facts.map((fact) => [fact.seq, fact])).values()]
    .filter((fact) => fact.type === 'link' || !losses.has(moment(fact)))
    .sort((a, b) => b.seq - a.seq)
    .slice(0, MAX_FAILURES);
}

export function useFailures(stations: readonly string[]): { failures: FailureFact[]; error: unknown } {
  const [fromFeed, setFromFeed] = useState<FailureFact[]>([]);
  useFeedMessages((message) => {
    if (message.event !== 'facts') return;
    const facts: { type: string }[] = message.data.facts;
    const ours = facts.filter(isFailure).filter(({ station }) => stations.includes(station));
    if (ours.length > 0) setFromFeed((before) => latestFailures([...before, ...ours]));
  });
  const { data, error } = useQuery({
    queryKey: ['failures', stations],
    queryFn: async () => (await Promise.all(stations.map(readFailures))).flat(),
    refetchInterval: FAILURES_INTERVAL_MS,
    gcTime: 0,
  });
  return { failures: useMemo(() => latestFailures([...(data ?? []), ...fromFeed]), [data, fromFeed]), error };
}

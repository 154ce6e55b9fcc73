import type { ReplayFacts, ReplaySnapshot } from '@gwanje/contract';
import { get } from '../../api/client';
import { withQuery } from '../../navigation/query-string';

/** Station codes, or undefined for all stations. */
export type StationFilter = readonly string[] | undefined;

export interface ReplayApi {
  snapshot(moment: { at: number } | { seq: number }, station: StationFilter): Promise<ReplaySnapshot>;
  facts(
    range: ({ after: number } | { before: number }) & { limit: number },
    station: StationFilter,
  ): Promise<ReplayFacts>;
}

export const REPLAY_API: ReplayApi = {
  snapshot: (moment, station) =>
    get(
      withQuery('/replay/snapshot', {
        ...('at' in moment ? { at: new Date(moment.at).toISOString() } : moment),
        station,
      }),
    ),
  facts: (range, station) => get(withQuery('/replay/facts', { ...range, station })),
};

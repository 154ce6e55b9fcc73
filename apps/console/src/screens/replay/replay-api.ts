import type { ReplayFacts, ReplaySnapshot } from '@gwanje/contract';
import { api } from '../../api/client';

/** Station codes, or undefined for all stations. */
export type StationFilter = string[] | undefined;

export interface ReplayApi {
  snapshot(moment: { at: number } | { seq: number }, station: StationFilter): Promise<ReplaySnapshot>;
  facts(
    range: ({ after: number } | { before: number }) & { limit: number },
    station: StationFilter,
  ): Promise<ReplayFacts>;
}

export const REPLAY_API: ReplayApi = {
  snapshot: (moment, station) =>
    api.get('/replay/snapshot', {
      query: { ...('at' in moment ? { at: new Date(moment.at).toISOString() } : moment), station },
    }),
  facts: (range, station) => api.get('/replay/facts', { query: { ...range, station } }),
};

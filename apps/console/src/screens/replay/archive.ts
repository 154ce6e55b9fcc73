import type { ReplayFacts, ReplaySnapshot } from '@gwanje/contract';
import { get } from '../../api/client';
import { withParameters } from '../../parts/address';

/** Some stations' codes or, if undefined, all stations. */
export type Stations = readonly string[] | undefined;

/** What a replay reads from the server. */
export interface Archive {
  snapshot(moment: { at: number } | { seq: number }, station: Stations): Promise<ReplaySnapshot>;
  facts(
    range: ({ after: number } | { before: number }) & { limit: number },
    station: Stations,
  ): Promise<ReplayFacts>;
}

export const ARCHIVE: Archive = {
  snapshot: (moment, station) =>
    get(
      withParameters('/replay/snapshot', {
        ...('at' in moment ? { at: new Date(moment.at).toISOString() } : moment),
        station,
      }),
    ),
  facts: (range, station) => get(withParameters('/replay/facts', { ...range, station })),
};

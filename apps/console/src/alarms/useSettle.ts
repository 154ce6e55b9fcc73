import { type Alarm, MOST_ALARMS_AT_ONCE, type ShelveRequest } from '@gwanje/contract';
import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { post } from '../api/client';
import { useConnected } from '../live/context';
import { useMay } from '../parts/rights';

export type Settlement = { alarms: readonly Alarm[] } & (
  { action: 'acknowledge' | 'unshelve' } | ({ action: 'shelve' } & Omit<ShelveRequest, 'ids'>)
);

/** Alarms are named one by one, so that none is settled that the operator had not been shown. */
export function useSettle(): UseMutationResult<void, Error, Settlement> {
  return useMutation({
    async mutationFn({ action, alarms, ...more }) {
      for (let from = 0; from < alarms.length; from += MOST_ALARMS_AT_ONCE) {
        const ids = alarms.slice(from, from + MOST_ALARMS_AT_ONCE).map(({ id }) => id);
        await post(`/alarms/${action}`, { ids, ...more });
      }
    },
  });
}

/** False without a connection, and for a user whose role only watches. */
export function useMaySettle(): boolean {
  const may = useMay('alarms');
  return useConnected() && may;
}

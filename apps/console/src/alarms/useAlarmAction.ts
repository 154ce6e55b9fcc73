import { type Alarm, MAX_ALARMS_PER_REQUEST, type ShelveRequest } from '@gwanje/contract';
import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { api } from '../api/client';
import { useConnected } from '../feed/FeedProvider';
import { useHasRight } from '../auth/rights';

export type AlarmAction = { alarms: readonly Alarm[] } & (
  { action: 'acknowledge' | 'unshelve' } | ({ action: 'shelve' } & Omit<ShelveRequest, 'ids'>)
);

/** Acknowledges, shelves or unshelves alarms by ID, so that no alarm the operator has not seen is affected. */
export function useAlarmAction(): UseMutationResult<void, Error, AlarmAction> {
  return useMutation({
    async mutationFn({ alarms, ...request }) {
      for (let from = 0; from < alarms.length; from += MAX_ALARMS_PER_REQUEST) {
        const ids = alarms.slice(from, from + MAX_ALARMS_PER_REQUEST).map(({ id }) => id);
        if (request.action !== 'shelve') await api.post(`/alarms/${request.action}`, { body: { ids } });
        else
          await api.post('/alarms/shelve', {
            body: { ids, minutes: request.minutes, reason: request.reason },
          });
      }
    },
  });
}

/** False without a connection, or without the `alarms` right. */
export function useMayHandleAlarms(): boolean {
  const may = useHasRight('alarms');
  return useConnected() && may;
}

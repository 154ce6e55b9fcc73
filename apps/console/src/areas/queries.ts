import type { Area, AreaCommand } from '@gwanje/contract';
import { api } from '../api/client';
import { useApiQuery } from '../api/query-client';
import { withQuery } from '../navigation/query-string';
import { type ServerAction, useServerAction } from '../api/useServerAction';
import { useEntries } from '../state/hooks';

export const REFRESH_MS = 2000;

export const areaUrl = (area: string): string => withQuery('/areas', { area });

export const useAreaCommand = (onDone?: () => void): ServerAction<AreaCommand> =>
  useServerAction((body: AreaCommand) => api.post('/areas/commands', { body }), onDone);

/** The users who may hold an area and have a console open. Undefined until loaded. */
export const usePresentOperators = (): string[] | undefined =>
  useApiQuery('/areas', { refetchInterval: REFRESH_MS }).data?.present;

export const useAreaOf = (station: string): Area | undefined =>
  useEntries('area').find(({ stations }) => stations.includes(station));

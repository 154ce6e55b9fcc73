import type { AreaCommand, AreaList } from '@gwanje/contract';
import { useQuery } from '@tanstack/react-query';
import { get, post } from '../api/client';
import { withQuery } from '../navigation/query-string';
import { type ServerAction, useServerAction } from '../api/useServerAction';

export const REFRESH_MS = 2000;

export const areaUrl = (area: string): string => withQuery('/areas', { area });

export const useAreaCommand = (onDone?: () => void): ServerAction<AreaCommand> =>
  useServerAction((command: AreaCommand) => post('/areas/commands', command), onDone);

/** The users who may hold an area and have a console open. Undefined until loaded. */
export const usePresentOperators = (): string[] | undefined =>
  useQuery({ queryKey: ['areas'], queryFn: () => get<AreaList>('/areas'), refetchInterval: REFRESH_MS }).data
    ?.present;

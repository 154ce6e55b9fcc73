import type { AreaCommand, AreaList } from '@gwanje/contract';
import { useQuery } from '@tanstack/react-query';
import { get, post } from '../api/client';
import { withParameters } from '../parts/address';
import { type Change, useChange } from '../parts/useChange';

export const REFRESH_MS = 2000;

export const areaAddress = (area: string): string => withParameters('/areas', { area });

export const useAreaCommand = (onDone?: () => void): Change<AreaCommand> =>
  useChange((command: AreaCommand) => post('/areas/commands', command), onDone);

/** Those who could hold an area and have a console open. Undefined until that is known. */
export const usePresent = (): string[] | undefined =>
  useQuery({ queryKey: ['areas'], queryFn: () => get<AreaList>('/areas'), refetchInterval: REFRESH_MS }).data
    ?.present;

import { type Actor, type Right, RIGHTS } from '@gwanje/contract';
import { useQuery } from '@tanstack/react-query';
import { loginQuery } from '../api/query-client';
import { useCommonTexts } from '../components/texts';

const NO_RIGHTS: readonly Right[] = [];

/** The logged-in user. The server checks every request itself, so rights here only decide what is offered. */
export function useActor(): Actor {
  const login = useQuery(loginQuery).data;
  return { user: login?.username ?? '', rights: login?.rights ?? NO_RIGHTS };
}

export const useHasRight = (right: Right): boolean => useActor().rights.includes(right);

/** A sentence saying that the user lacks the right, or undefined if they have it. */
export function useMissingRightText(right: Right | undefined): string | undefined {
  const t = useCommonTexts();
  const { rights } = useActor();
  return right && !rights.includes(right) ? t('lacksRight', { right: t(RIGHTS[right].name) }) : undefined;
}

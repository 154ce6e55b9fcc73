import { type Actor, type Right, RIGHTS } from '@gwanje/contract';
import { useQuery } from '@tanstack/react-query';
import { loginQuery } from '../api/queries';
import { useLanguage } from '../language/language';
import { usePartTexts } from './texts';

const NO_RIGHTS: readonly Right[] = [];

/** Whoever is logged in. The server checks every request itself; this only spares them a refusal. */
export function useActor(): Actor {
  const login = useQuery(loginQuery).data;
  return { user: login?.username ?? '', rights: login?.rights ?? NO_RIGHTS };
}

export const useMay = (right: Right): boolean => useActor().rights.includes(right);

/** Says that the user lacks a right, if they do. */
export function useLack(right: Right | undefined): string | undefined {
  const t = usePartTexts();
  const language = useLanguage();
  const { rights } = useActor();
  return right && !rights.includes(right)
    ? t('lacksRight', { right: RIGHTS[right].name[language] })
    : undefined;
}

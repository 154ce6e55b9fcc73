import { describeAdvice } from '@gwanje/contract';
import type { ReactNode } from 'react';
import { useLanguage } from '../i18n/language';
import { useEntries } from '../state/hooks';

export function TodsAdviceText({ station, id }: { station: string; id: number }): ReactNode {
  const language = useLanguage();
  const advice = useEntries('tods').find((each) => each.station === station && each.trackId === id);
  return advice && <p>TODS: {describeAdvice(advice)[language]}</p>;
}

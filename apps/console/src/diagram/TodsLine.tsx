import { describeAdvice } from '@gwanje/contract';
import type { ReactNode } from 'react';
import { useLanguage } from '../language/language';
import { useEntries } from '../source/hooks';

/** What TODS advises for a track, in words. */
export function TodsLine({ station, id }: { station: string; id: number }): ReactNode {
  const language = useLanguage();
  const advice = useEntries('tods').find((each) => each.station === station && each.trackId === id);
  return advice && <p>TODS: {describeAdvice(advice)[language]}</p>;
}

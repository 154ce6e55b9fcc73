import type { Conflict, Remedy } from '@gwanje/contract';
import { useDelayWords } from '../../diagram/TrainNumbers';
import { useStationName } from '../../parts/useStationName';
import { clockOf } from '../../trains/Calls';
import { useTrainTexts } from '../../trains/texts';
import type { Line } from './lines';
import { useGraphTexts } from './texts';

/** Returns what says a train's class, destination and delay. */
export function useRunWords(): (line: Line) => string {
  const [t, trainText, delayWords] = [useGraphTexts(), useTrainTexts(), useDelayWords()];
  return ({ run, delayS }) =>
    [
      run.class,
      run.destination && trainText('boundFor', { name: run.destination }),
      run.cancelled ? t('cancelled') : delayWords(delayS),
    ]
      .filter(Boolean)
      .join(' · ');
}

interface ConflictWords {
  title: (conflict: Conflict) => string;
  wait: (conflict: Conflict) => string;
  effect: (remedy: Remedy) => string;
}

export function useConflictWords(): ConflictWords {
  const [t, nameOf] = [useGraphTexts(), useStationName()];
  function span(seconds: number): string {
    const [minutes, rest] = [Math.floor(seconds / 60), seconds % 60];
    return [minutes && t('minutes', { n: minutes }), rest && t('seconds', { n: rest })]
      .filter(Boolean)
      .join(' ');
  }
  return {
    title: ({ at, kind, station }) => `${clockOf(at)} ${nameOf(station)} · ${t(kind)}`,
    wait: ({ waitS }) => (waitS ? t('wait', { span: span(waitS) }) : ''),
    effect: ({ delayChangeS }) =>
      delayChangeS === 0
        ? t('same')
        : t(delayChangeS < 0 ? 'saves' : 'costs', { span: span(Math.abs(delayChangeS)) }),
  };
}

import type { Conflict, Remedy } from '@gwanje/contract';
import { useDelayText } from '../../diagram/TrainNumbers';
import { useStationName } from '../../state/hooks';
import { formatClock } from '../../trains/CallTable';
import { useTrainTexts } from '../../trains/texts';
import type { TrainLine } from './train-lines';
import { useGraphTexts } from './texts';

export function useRunDescription(): (line: TrainLine) => string {
  const t = useGraphTexts();
  const trainText = useTrainTexts();
  const delayText = useDelayText();
  return ({ run, delayS }) => {
    const destination = run.destination && trainText('boundFor', { name: run.destination });
    const state = run.cancelled ? t('cancelled') : delayText(delayS);
    return [run.class, destination, state].filter(Boolean).join(' · ');
  };
}

interface ConflictDescriptions {
  title: (conflict: Conflict) => string;
  wait: (conflict: Conflict) => string;
  effect: (remedy: Remedy) => string;
}

export function useConflictDescriptions(): ConflictDescriptions {
  const t = useGraphTexts();
  const nameOf = useStationName();
  function span(seconds: number): string {
    const [minutes, rest] = [Math.floor(seconds / 60), seconds % 60];
    return [minutes && t('minutes', { n: minutes }), rest && t('seconds', { n: rest })]
      .filter(Boolean)
      .join(' ');
  }
  return {
    title: ({ at, kind, station }) => `${formatClock(at)} ${nameOf(station)} · ${t(kind)}`,
    wait: ({ waitS }) => (waitS ? t('wait', { span: span(waitS) }) : ''),
    effect: ({ delayChangeS }) =>
      delayChangeS === 0
        ? t('same')
        : t(delayChangeS < 0 ? 'saves' : 'costs', { span: span(Math.abs(delayChangeS)) }),
  };
}

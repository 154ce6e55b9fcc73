import { DOUBTS, type Train } from '@gwanje/contract';
import type { ReactNode } from 'react';
import { useAutoTrain } from '../auto/hooks';
import { useAutoTexts } from '../auto/texts';
import { useEntries, useIsLive } from '../state/hooks';
import { sizeOf } from './layout/geometry';
import { delayMark, markedNumber, type TrainBox } from './layout/train-boxes';
import { LeaderLine } from './LeaderLine';
import { useDiagramTexts } from './texts';
import styles from './trains.module.css';

const CHIP_HEIGHT = 22;

/** Returns a function that describes the marks on a train number, except for its delay. */
export function useTrainStates(): (train: Train, live: boolean) => string[] {
  const t = useDiagramTexts();
  const autoText = useAutoTexts();
  const autoTrains = useEntries('autoTrain');
  const underAuto = (id: string): string[] => {
    const { offBy, waiting } = autoTrains.find((each) => each.id === id) ?? {};
    return offBy ? [autoText('isOut')] : waiting ? [autoText('isKept', { why: t(waiting.text) })] : [];
  };
  return ({ id, doubt, temporary, waiting }, live) => [
    ...(live ? [] : [t('lastKnown')]),
    ...(doubt ? [t('inDoubt', { why: t(DOUBTS[doubt]) })] : []),
    ...(temporary ? [t('temporary')] : []),
    ...(waiting ? [t('waiting')] : []),
    ...underAuto(id),
  ];
}

export function useDelayText(): (delayS: number | null) => string {
  const t = useDiagramTexts();
  return (delayS) => {
    if (delayS === null) return '';
    const minutes = Math.trunc(Math.abs(delayS) / 60);
    return minutes === 0 ? t('onTime') : t(delayS > 0 ? 'late' : 'early', { minutes });
  };
}

interface NumberProps {
  train: Train;
  /** Whether the train's station is live. */
  live: boolean;
  selected: boolean;
  onPick: (train: Train) => void;
  /** Its position on a diagram. Without one it is laid out inline. */
  placed?: TrainBox;
}

export function TrainNumber({ train, live, selected, onPick, placed }: NumberProps): ReactNode {
  const t = useDiagramTexts();
  const statesOf = useTrainStates();
  const delayText = useDelayText();
  const { width, height } = placed ? sizeOf(placed.box) : { width: undefined, height: CHIP_HEIGHT };
  const auto = useAutoTrain(train.id);
  const delay = delayMark(train.delayS);
  const number = `${markedNumber(train)} ${delay}`.trim();
  const parts = [t('trainOn', { number, track: train.track }), delayText(train.delayS)];
  const description = [...parts, ...statesOf(train, live)].filter(Boolean).join(', ');
  return (
    <button
      className={styles.number}
      aria-label={description}
      title={description}
      aria-pressed={selected}
      data-state={!live ? 'unknown' : train.doubt ? 'doubt' : train.waiting ? 'waiting' : undefined}
      data-heading={width === undefined ? undefined : train.heading}
      data-auto={auto && (auto.offBy ? 'M' : 'W')}
      data-placed={placed !== undefined}
      style={{ left: placed?.box.left, top: placed?.box.top, width, height, fontSize: placed?.font.px }}
      onClick={(event) => {
        event.stopPropagation();
        onPick(train);
      }}
    >
      {width !== undefined && (
        <svg aria-hidden width={width} height={height}>
          <polygon points={outline(width, height, train.heading)} />
        </svg>
      )}
      <span>
        {markedNumber(train)}
        {delay && <i data-late={delay.startsWith('+')}> {delay}</i>}
      </span>
    </button>
  );
}

/** The outline of a number's box, pointed in the direction of travel. */
function outline(width: number, height: number, heading: Train['heading']): string {
  const left = heading === 'left' ? height * 0.4 : 1;
  const right = width - (heading === 'right' ? height * 0.4 : 1);
  const middle = height / 2;
  const bottom = height - 1;
  return `${left},1 ${right},1 ${width - 1},${middle} ${right},${bottom} ${left},${bottom} 1,${middle}`;
}

interface Props extends Pick<NumberProps, 'onPick'> {
  boxes: readonly TrainBox[];
  selected: string | undefined;
}

export function TrainNumbers({ boxes, selected, onPick }: Props): ReactNode {
  return boxes.map((box) => (
    <PlacedNumber key={box.train.id} placed={box} selected={box.train.id === selected} onPick={onPick} />
  ));
}

function PlacedNumber(props: Pick<NumberProps, 'selected' | 'onPick'> & { placed: TrainBox }): ReactNode {
  const { train, leader } = props.placed;
  const live = useIsLive(train.station);
  return (
    <>
      {leader && <LeaderLine ends={leader} colour="var(--text)" />}
      <TrainNumber {...props} train={train} live={live} />
    </>
  );
}

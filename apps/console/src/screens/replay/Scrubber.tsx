import type { ReplayMark } from '@gwanje/contract';
import { useElementSize } from '@mantine/hooks';
import { type ReactNode, useMemo } from 'react';
import { PriorityMark } from '../../alarms/PriorityMark';
import { useFeed } from '../../feed/FeedProvider';
import { useTerritory } from '../../state/hooks';
import { dateAndTime, timeTicks } from '../../time/date-time';
import styles from './replay.module.css';
import { useReplayTexts } from './texts';

const STEPS = 1200;

interface Props {
  from: number;
  to: number;
  at: number;
  marks: readonly ReplayMark[] | undefined;
  onSeek: (at: number) => void;
  onMark: (mark: ReplayMark) => void;
}

/** A time slider with alarm marks above and command marks below. Keyboard users reach the marks by the buttons. */
export function Scrubber({ from, to, at, marks, onSeek, onMark }: Props): ReactNode {
  const t = useReplayTexts();
  const { timeZone } = useTerritory();
  const { ref, width } = useElementSize();
  const now = useFeed().now();

  // Memoised, because the scrubber renders twenty times a second during playback.
  const marksAndTicks = useMemo(() => {
    const left = (time: number): string => `${((time - from) / (to - from)) * 100}%`;
    return (
      <>
        {marks?.map((mark, index) => {
          const time = Date.parse(mark.at);
          const title = `${t(mark.type)} ${dateAndTime(time, timeZone)}${mark.count > 1 ? ` ×${mark.count}` : ''}`;
          const style = { left: left(time) };
          return (
            time >= from &&
            time <= to && (
              <span key={mark.seq} data-mark={mark.type} data-index={index} title={title} style={style}>
                {mark.priority && <PriorityMark iconOnly priority={mark.priority} />}
              </span>
            )
          );
        })}
        {from > 0 &&
          timeTicks(from, to, Math.max(2, width / 90), timeZone).map(([time, label]) => (
            <small key={time} style={{ left: left(time) }}>
              {label}
            </small>
          ))}
      </>
    );
  }, [marks, from, to, width, timeZone, t]);

  return (
    <div ref={ref} className={styles.scrubber}>
      <div
        aria-hidden
        onClick={({ target }) => {
          const mark =
            marks?.[Number((target as HTMLElement).closest<HTMLElement>('[data-index]')?.dataset.index)];
          if (mark) onMark(mark);
        }}
      >
        <hr style={{ width: `${Math.min(1, (now - from) / (to - from)) * 100}%` }} />
        {marksAndTicks}
      </div>
      <input
        type="range"
        aria-label={t('scrubber')}
        aria-valuetext={dateAndTime(at, timeZone)}
        max={STEPS}
        value={Math.round(((at - from) / (to - from)) * STEPS)}
        onChange={({ target }) => onSeek(Math.round(from + ((to - from) * target.valueAsNumber) / STEPS))}
      />
    </div>
  );
}

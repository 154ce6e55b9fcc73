import { formatTime, type ReplayMark } from '@gwanje/contract';
import { ActionIcon, NativeSelect } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { keepPreviousData } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useApiQuery } from '../../api/query-client';
import { useFeed } from '../../feed/FeedProvider';
import { TimeField } from '../../components/fields';
import { useTerritory } from '../../state/hooks';
import { MINUTE_MS } from '../../time/date-time';
import type { StationFilter } from './replay-api';
import type { ReplayPlayer } from './replay-player';
import styles from './replay.module.css';
import { Scrubber } from './Scrubber';
import { useReplayTexts } from './texts';
import { usePlayerState, usePlayerTime } from './usePlayer';

const SPEEDS = [0.25, 0.5, 1, 2, 5, 10, 30, 60];
const SPAN_MINUTES = [2, 20, 60, 360, 1440, 10_080];
const MARKS_INTERVAL_MS = 5000;

const ICONS = {
  markBack: 'M2 3h2v10H2zM14 3v10L5 8z',
  back: 'M11 3h2v10h-2zM9.5 3v10L2.5 8z',
  play: 'M4 2v12l10-6z',
  pause: 'M3.5 3h3v10h-3zM9.5 3h3v10h-3z',
  forward: 'M3 3h2v10H3zM6.5 3v10l7-5z',
  markForward: 'M12 3h2v10h-2zM2 3v10l9-5z',
};

/** The period that the scrubber shows. It stays fixed until the replay's time leaves it. */
function usePeriod(at: number, spanMs: number): { from: number; to: number } {
  const now = useFeed().now();
  const to = Math.min(at + spanMs / 2, now + spanMs / 10);
  const centred = { from: Math.round(to - spanMs), to: Math.round(to), spanMs };
  const [kept, keep] = useState(centred);
  if (at > 0 && (at < kept.from || at > kept.to || spanMs !== kept.spanMs) && at <= centred.to) keep(centred);
  return kept;
}

interface Props {
  player: ReplayPlayer;
  stations: StationFilter;
}

export function PlaybackControls({ player, stations }: Props): ReactNode {
  const t = useReplayTexts();
  const feed = useFeed();
  const { timeZone } = useTerritory();
  const { playing, speed, seeking } = usePlayerState(player);
  const shownAt = usePlayerTime(player);
  const at = seeking?.at ?? shownAt;
  const [spanMinutes, setSpanMinutes] = useState(20);
  const { from, to } = usePeriod(at, spanMinutes * MINUTE_MS);
  const { data } = useApiQuery('/replay/marks', {
    query: { from: formatTime(from, timeZone), to: formatTime(to, timeZone), station: stations },
    enabled: from > 0,
    placeholderData: keepPreviousData,
    refetchInterval: () => to > feed.now() - MARKS_INTERVAL_MS && MARKS_INTERVAL_MS,
  });

  const seek = (time: number): void => void player.seek({ at: Math.max(1, Math.min(time, feed.now())) });
  function toMark(mark: ReplayMark | undefined): void {
    if (!mark) return;
    player.pause();
    void player.seek({ at: Date.parse(mark.at), seq: mark.seq });
  }
  const marks = data?.items;
  const passed = player.seq + (player.position.seq === undefined ? 1 : 0);
  const inOrder = marks?.toSorted((a, b) => a.seq - b.seq);
  const earlier = inOrder?.findLast(({ seq }) => seq < passed);
  const later = inOrder?.find(({ seq }) => seq > player.seq);
  const togglePlaying = (): void => (playing ? player.pause() : player.play());
  const buttons = [
    { name: 'markBack', key: '[', code: 'BracketLeft', act: () => toMark(earlier), off: !earlier },
    { name: 'back', key: ',', code: 'Comma', act: () => void player.step(-1, stations) },
    { name: playing ? 'pause' : 'play', key: 'P', code: 'KeyP', act: togglePlaying },
    { name: 'forward', key: '.', code: 'Period', act: () => void player.step(1, stations) },
    { name: 'markForward', key: ']', code: 'BracketRight', act: () => toMark(later), off: !later },
  ] satisfies { name: keyof typeof ICONS; key: string; code: string; act: () => void; off?: boolean }[];

  // Uses `code`, which is the same in a Korean keyboard layout.
  useWindowEvent('keydown', ({ code, target, ctrlKey, metaKey, altKey }) => {
    const typing = target instanceof HTMLInputElement && !['range', 'radio'].includes(target.type);
    if (!typing && !ctrlKey && !metaKey && !altKey) buttons.find((button) => button.code === code)?.act();
  });

  return (
    <section aria-label={t('transport')} className={styles.transport}>
      <ActionIcon.Group>
        {buttons.map(({ name, key, act, off }) => (
          <ActionIcon
            key={key}
            size={34}
            variant={key === 'P' ? 'filled' : 'default'}
            aria-label={t(name)}
            aria-keyshortcuts={key}
            aria-disabled={off}
            title={`${t(name)} ( ${key} )`}
            onClick={act}
          >
            <svg aria-hidden viewBox="0 0 16 16" width={16} fill="currentColor">
              <path d={ICONS[name]} />
            </svg>
          </ActionIcon>
        ))}
      </ActionIcon.Group>
      <NativeSelect
        size="xs"
        w={76}
        label={t('speed')}
        data={SPEEDS.map((each) => ({ value: `${each}`, label: `${each}×` }))}
        value={`${speed}`}
        onChange={({ target }) => player.setSpeed(Number(target.value))}
      />
      <Scrubber from={from} to={to} at={at} marks={marks} onSeek={seek} onMark={toMark} />
      <NativeSelect
        size="xs"
        w={86}
        label={t('span')}
        data={SPAN_MINUTES.map((n) => ({
          value: `${n}`,
          label: n < 60 ? t('minutes', { n }) : t('hours', { n: n / 60 }),
        }))}
        value={`${spanMinutes}`}
        onChange={({ target }) => setSpanMinutes(Number(target.value))}
      />
      <TimeField
        label={t('goTo')}
        value={at > 0 ? formatTime(at, timeZone) : ''}
        onChange={(time) => time && seek(Date.parse(time))}
        onFocus={() => player.pause()}
      />
    </section>
  );
}

import { formatTime } from '@gwanje/contract';
import { useEffect, useEffectEvent, useState, useSyncExternalStore } from 'react';
import { useFeed } from '../../feed/FeedProvider';
import { setQueryParams, URL_DEBOUNCE_MS, useQueryParams } from '../../navigation/query-string';
import { useTerritory } from '../../state/hooks';
import { MINUTE_MS } from '../../time/date-time';
import { REPLAY_API } from './replay-api';
import { type ReplayPosition, ReplayPlayer, type ReplayPlayerState } from './replay-player';

const DEFAULT_AGO_MS = 5 * MINUTE_MS;

export const usePlayerState = (player: ReplayPlayer): ReplayPlayerState =>
  useSyncExternalStore(player.subscribe, () => player.state);

/** The replay's time, which changes many times a second while it plays. */
export const usePlayerTime = (player: ReplayPlayer): number =>
  useSyncExternalStore(player.subscribe, () => player.now());

/** Creates a player at the URL's time, and writes its position back to the URL whenever it stops. */
export function usePlayer(): { player: ReplayPlayer; retry: () => void } {
  const feed = useFeed();
  const { timeZone, stations } = useTerritory();
  const parameters = useQueryParams();
  const [player] = useState(
    () => new ReplayPlayer(REPLAY_API, parameters.get('station') ?? stations[0]?.code),
  );

  function open(): void {
    // A "+" that was not escaped arrives as a space.
    const at = Date.parse(parameters.get('at')?.replace(/ (\d\d:\d\d)$/, '+$1') ?? '');
    const seq = /^\d{1,15}$/.exec(parameters.get('seq') ?? '')?.[0];
    const moment: ReplayPosition =
      at > 0
        ? { at: Math.min(at, feed.now()), seq: seq ? Number(seq) : undefined }
        : { at: feed.now() - DEFAULT_AGO_MS };
    void player.seek(moment).then(() => {
      // A centre that has just started has no record of five minutes ago.
      if (!(at > 0) && player.seq === 0 && !player.state.error) void player.seek({ at: feed.now() });
    });
  }
  const openOnce = useEffectEvent(open);
  useEffect(() => {
    openOnce();
    return () => player.pause();
  }, [player]);

  const resting = useSyncExternalStore(player.subscribe, () =>
    player.territory === undefined || player.state.playing || player.state.seeking
      ? ''
      : JSON.stringify(player.position),
  );
  useEffect(() => {
    if (!resting) return;
    const { at, seq } = player.position;
    const timer = setTimeout(
      () => setQueryParams({ at: formatTime(at, timeZone), seq }, { replace: true }),
      URL_DEBOUNCE_MS,
    );
    return () => clearTimeout(timer);
  }, [player, resting, parameters, timeZone]);

  const retry = (): void => (player.territory === undefined ? open() : void player.seek(player.position));
  return { player, retry };
}

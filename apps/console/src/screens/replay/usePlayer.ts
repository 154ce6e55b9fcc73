import { formatTime } from '@gwanje/contract';
import { useEffect, useEffectEvent, useState, useSyncExternalStore } from 'react';
import { useFeed } from '../../live/context';
import { setParameters, useParameters } from '../../parts/address';
import { MINUTE_MS } from '../../parts/instants';
import { useTerritory } from '../../source/context';
import { ARCHIVE } from './archive';
import { type Moment, Player, type PlayerState } from './player';

const OPENS_AGO_MS = 5 * MINUTE_MS;
/** Browsers limit how often the address may change. */
const SETTLE_MS = 200;

export const usePlayerState = (player: Player): PlayerState =>
  useSyncExternalStore(player.subscribe, () => player.state);

/** The replay's time, which changes many times a second while it plays. */
export const usePlayerTime = (player: Player): number =>
  useSyncExternalStore(player.subscribe, () => player.now());

/** A player that opens at the address's moment, and writes its own there whenever it rests. */
export function usePlayer(): { player: Player; retry: () => void } {
  const feed = useFeed();
  const { timeZone, stations } = useTerritory();
  const parameters = useParameters();
  const [player] = useState(() => new Player(ARCHIVE, parameters.get('station') ?? stations[0]?.code));

  function open(): void {
    // A "+" that was not escaped arrives as a space.
    const at = Date.parse(parameters.get('at')?.replace(/ (\d\d:\d\d)$/, '+$1') ?? '');
    const seq = /^\d{1,15}$/.exec(parameters.get('seq') ?? '')?.[0];
    const moment: Moment =
      at > 0
        ? { at: Math.min(at, feed.now()), seq: seq ? Number(seq) : undefined }
        : { at: feed.now() - OPENS_AGO_MS };
    void player.seek(moment).then(() => {
      // A centre that has only just started has nothing to show for five minutes ago.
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
      : JSON.stringify(player.moment),
  );
  useEffect(() => {
    if (!resting) return;
    const { at, seq } = player.moment;
    const timer = setTimeout(
      () => setParameters({ at: formatTime(at, timeZone), seq }, { replace: true }),
      SETTLE_MS,
    );
    return () => clearTimeout(timer);
  }, [player, resting, parameters, timeZone]);

  return { player, retry: () => (player.territory === undefined ? open() : void player.seek(player.moment)) };
}

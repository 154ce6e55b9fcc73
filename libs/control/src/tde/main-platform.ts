import { elementById, isRoute, isSignal, platformNumbers, type Station } from '@gwanje/territory';

const middleX = (station: Station | undefined): number | undefined =>
  station?.drawing &&
  station.drawing.origin.x + (station.drawing.bounds.left + station.drawing.bounds.right) / 2;

/**
 * Guesses the platform of a train that has no planned track: the only one, or else the one on the straightest route in
 * the train's direction.
 */
export function mainPlatform(station: Station, before?: Station, after?: Station): number | undefined {
  const numbers = platformNumbers(station);
  const [only, another] = new Set(numbers.values());
  if (another === undefined) return only;

  const here = middleX(station) ?? NaN;
  const onward = (middleX(after) ?? NaN) - here || here - (middleX(before) ?? NaN);
  if (!onward) return undefined;
  const arrivals = station.elements.filter(isRoute).flatMap(({ kind, signal = -1, tracks, switches }) => {
    const entrance = elementById(station, signal);
    const facing = entrance && isSignal(entrance) ? entrance.post?.facing : undefined;
    const [platform] = tracks.flatMap(
      (track) => (track.station === station.code && numbers.get(track.id)) || [],
    );
    const turns = switches.filter(({ position }) => position === 'reverse').length;
    return kind === 'route' && platform !== undefined && facing === (onward > 0 ? 'right' : 'left')
      ? { platform, turns }
      : [];
  });
  return arrivals.sort((a, b) => a.turns - b.turns)[0]?.platform;
}

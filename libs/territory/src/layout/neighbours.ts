import type { Path, Problems } from '../problems';
import type { BlockDirectionEntry, TrackEntry } from '../schema/elements';
import type { StationEntry } from '../schema/territory';
import type { ElementList } from './element-list';
import type { End, Yard } from './yard';

/** What the station itself takes of the distance to the next. */
const STATION_M = 700;
const BLOCK_M = { least: 300, most: 100_000 };

/** A station whose layout has been named. */
export interface Laid {
  station: StationEntry;
  path: Path;
  yard: Yard;
  list: ElementList;
  /** Further keys for its elements, by kind and name. */
  additions: Map<string, Partial<TrackEntry | BlockDirectionEntry>>;
}

/** Runs the open lines of each station on into those of the next in the file. */
export function joinNeighbours(laid: readonly (Laid | undefined)[], problems: Problems): void {
  for (const [index, right] of laid.entries()) {
    const left = laid[index - 1];
    if (!left || !right) continue;
    const lines = ({ ends, block }: End): boolean => ends === 'line' && block.length > 0;
    const [ours, theirs] = [
      left.yard.throats.right.ends.filter(lines),
      right.yard.throats.left.ends.filter(lines),
    ];
    if (ours.length === 0 || theirs.length === 0) continue;
    const pairs = ours.flatMap((our, place) => {
      const their = theirs[place];
      return their && our.arrives === their.departs && our.departs === their.arrives
        ? [[our, their] as const]
        : [];
    });
    if (pairs.length === Math.max(ours.length, theirs.length)) {
      for (const [our, their] of pairs) join(left, our, right, their);
      continue;
    }
    const cause =
      ours.length === theirs.length
        ? 'their lines run different ways'
        : `they have ${ours.length} and ${theirs.length} lines there; give one that leads elsewhere "ends: edge"`;
    problems.warning(
      right.path,
      `stations ${left.station.code} and ${right.station.code} are not joined: ${cause}`,
    );
  }
}

function join(left: Laid, our: End, right: Laid, their: End): void {
  const add = ({ additions }: Laid, key: string, more: object): void =>
    void additions.set(key, { ...additions.get(key), ...more });
  const across = (name?: string): string => `${right.station.code}/${name}`;
  add(left, `blockTrack ${our.block.at(-1)?.name}`, { joins: [across(their.block.at(-1)?.name)] });

  const both = [
    [left, our],
    [right, their],
  ] as const;
  const apartM = Math.abs((left.station.km ?? NaN) - (right.station.km ?? NaN)) * 1000;
  const share = Math.round((apartM - STATION_M) / (our.block.length + their.block.length));
  const lengthM = Math.min(Math.max(share, BLOCK_M.least), BLOCK_M.most);
  for (const [laid, { block }] of Number.isNaN(lengthM) ? [] : both)
    for (const { name } of block) add(laid, `blockTrack ${name}`, { lengthM });

  // Only a block direction keeps opposing trains off a line that is worked both ways.
  if (!our.arrives || !our.departs) return;
  for (const [{ list, yard }, end] of both) {
    const single =
      yard.throats[end.side].ends.filter(({ arrives, departs }) => arrives && departs).length === 1;
    const usual = `${end.side.toUpperCase()}${single ? '' : end.road.row + 1}`;
    if (list.find('blockDirection', usual) ?? !(left.list.isWhole || right.list.isWhole))
      end.direction.name ??= usual;
  }
  if (our.direction.name === undefined || their.direction.name === undefined) return;
  add(left, `blockDirection ${our.direction.name}`, {
    opposite: across(their.direction.name),
    tracks: [...our.block.map(({ name }) => name), ...their.block.map(({ name }) => across(name)).reverse()],
  });
}

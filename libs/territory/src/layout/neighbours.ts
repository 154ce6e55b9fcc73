import type { DataPath, ProblemCollector } from '../problems';
import type { BlockDirectionEntry, TrackEntry } from '../schema/elements';
import type { StationEntry } from '../schema/territory';
import type { ElementList } from './element-list';
import type { LineEnd, StationLayout } from './model';

/** The part of the distance between two stations that is not block section. */
const STATION_LENGTH_M = 700;
const BLOCK_LENGTH_M = { min: 300, max: 100_000 };

/** A station whose layout slots have been named. */
export interface ResolvedLayout {
  station: StationEntry;
  path: DataPath;
  yard: StationLayout;
  list: ElementList;
  /** Extra fields for its elements, keyed by kind and name. */
  additions: Map<string, Partial<TrackEntry | BlockDirectionEntry>>;
}

/** Joins each station's open lines to those of the next station in the file. */
export function joinNeighbours(
  resolved: readonly (ResolvedLayout | undefined)[],
  problems: ProblemCollector,
): void {
  for (const [index, right] of resolved.entries()) {
    const left = resolved[index - 1];
    if (!left || !right) continue;
    const lines = ({ ends, block }: LineEnd): boolean => ends === 'line' && block.length > 0;
    const ours = left.yard.throats.right.ends.filter(lines);
    const theirs = right.yard.throats.left.ends.filter(lines);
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
    const message = `stations ${left.station.code} and ${right.station.code} are not joined: ${cause}`;
    problems.warning(right.path, message);
  }
}

function join(left: ResolvedLayout, our: LineEnd, right: ResolvedLayout, their: LineEnd): void {
  const add = ({ additions }: ResolvedLayout, key: string, more: object): void =>
    void additions.set(key, { ...additions.get(key), ...more });
  const across = (name?: string): string => `${right.station.code}/${name}`;
  add(left, `blockTrack ${our.block.at(-1)?.name}`, { joins: [across(their.block.at(-1)?.name)] });

  const both = [
    [left, our],
    [right, their],
  ] as const;
  const apartM = Math.abs((left.station.km ?? NaN) - (right.station.km ?? NaN)) * 1000;
  const share = Math.round((apartM - STATION_LENGTH_M) / (our.block.length + their.block.length));
  const lengthM = Math.min(Math.max(share, BLOCK_LENGTH_M.min), BLOCK_LENGTH_M.max);
  for (const [resolved, { block }] of Number.isNaN(lengthM) ? [] : both)
    for (const { name } of block) add(resolved, `blockTrack ${name}`, { lengthM });

  // A line worked in both directions needs a block direction to keep opposing trains apart.
  if (!our.arrives || !our.departs) return;
  for (const [{ list, yard }, end] of both) {
    const single =
      yard.throats[end.side].ends.filter(({ arrives, departs }) => arrives && departs).length === 1;
    const defaultName = `${end.side.toUpperCase()}${single ? '' : end.road.row + 1}`;
    if (list.find('blockDirection', defaultName) ?? !(left.list.isComplete || right.list.isComplete))
      end.direction.name ??= defaultName;
  }
  if (our.direction.name === undefined || their.direction.name === undefined) return;
  add(left, `blockDirection ${our.direction.name}`, {
    opposite: across(their.direction.name),
    tracks: [...our.block.map(({ name }) => name), ...their.block.map(({ name }) => across(name)).reverse()],
  });
}

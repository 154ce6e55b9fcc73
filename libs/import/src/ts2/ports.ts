import { distance, type Point } from '@gwanje/territory';
import { least } from '../groups';
import { describe, type Item, type Model, type Note } from './model';

export const PIXELS_PER_UNIT = 10;
const SIGNAL_PIXELS = 10;
const TOUCHING = 0.15;

export type Sort = 'line' | 'link' | 'points' | 'signal' | 'end' | 'platform' | 'place' | 'text';

const SORTS = new Map<string, Sort>([
  ['LineItem', 'line'],
  ['InvisibleLinkItem', 'link'],
  ['PointsItem', 'points'],
  ['SignalItem', 'signal'],
  ['SignalTimerItem', 'signal'],
  ['NonReturnItem', 'signal'],
  ['BumperItem', 'signal'],
  ['EndItem', 'end'],
  ['PlatformItem', 'platform'],
  ['Place', 'place'],
  ['TextItem', 'text'],
]);

/** An item of an unknown type that lies between two others is kept as a line, so that routes over it survive. */
export const sortOf = (item: Item): Sort | undefined =>
  SORTS.get(item.__type__) ?? (item.previousTiId && item.nextTiId ? 'line' : undefined);

export const inUnits = (x: number, y: number): Point => ({ x: x / PIXELS_PER_UNIT, y: y / PIXELS_PER_UNIT });

/** One end of an item. */
export interface Port {
  item: Item;
  at: Point;
  /** The item that the model says is there. */
  neighbour: string;
  mate?: Port;
}

/** Each track item's ends, in the order previous, next, reverse, mated with those of its neighbours. */
export function matePorts({ items }: Model, note: Note): Map<Item, Port[]> {
  const ports = new Map([...items.values()].map((item) => [item, portsOf(item)]));
  const all = [...ports.values()].flat();
  const mate = (port: Port, candidates: readonly Port[]): void => {
    const free = candidates.filter((other) => !other.mate && other.item !== port.item);
    port.mate = least(free, ({ at }) => distance(at, port.at));
    if (port.mate) port.mate.mate = port;
  };
  const named = ({ neighbour }: Port): Port[] => {
    const item = items.get(neighbour);
    return (item && ports.get(item)) ?? [];
  };

  for (const port of all) {
    if (!port.mate)
      mate(
        port,
        named(port).filter(({ neighbour }) => neighbour === port.item.tiId),
      );
  }
  // TS2's editor links whatever touches, so that mends a link that only one side states, or neither.
  const loose = all.filter((port) => !port.mate);
  for (const port of loose) {
    if (port.mate) continue;
    const touching = loose.filter(
      ({ at }) => Math.abs(at.x - port.at.x) < TOUCHING && distance(at, port.at) < TOUCHING,
    );
    mate(port, touching);
  }
  for (const port of loose)
    if (!port.mate)
      mate(
        port,
        named(port).filter(({ neighbour }) => !items.has(neighbour)),
      );
  for (const port of loose) {
    if (port.mate || sortOf(port.item) === 'end' || !port.neighbour) continue;
    const fault = items.has(port.neighbour) ? 'does not lead back to it' : 'is not in the model';
    note(`the track ends at ${describe(port.item)}: its neighbour, item ${port.neighbour}, ${fault}`);
  }
  for (const item of items.values()) {
    if (SORTS.has(item.__type__)) continue;
    note(
      `${describe(item)} has the unknown type "${item.__type__}", and is ${sortOf(item) ? 'taken for plain line' : 'left out'}`,
    );
  }
  return ports;
}

function portsOf(item: Item): Port[] {
  const { x, y, previousTiId, nextTiId } = item;
  const port = (neighbour: string, px: number, py: number): Port => ({
    item,
    neighbour,
    at: inUnits(px, py),
  });
  switch (sortOf(item)) {
    case 'line':
    case 'link':
      return [port(previousTiId, x, y), port(nextTiId, item.xf, item.yf)];
    case 'signal':
      return [
        port(previousTiId, x, y),
        port(nextTiId, x + (item.reverse ? -SIGNAL_PIXELS : SIGNAL_PIXELS), y),
      ];
    case 'points':
      return [
        port(previousTiId, x + item.xf, y + item.yf),
        port(nextTiId, x + item.xn, y + item.yn),
        port(item.reverseTiId, x + item.xr, y + item.yr),
      ];
    case 'end':
      return [port(previousTiId || nextTiId, x, y)];
    default:
      return [];
  }
}

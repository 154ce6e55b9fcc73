import { distance, minBy, type Point } from '@gwanje/territory';
import { describeItem, type Ts2Item, type Ts2Model, type AddNote } from './model';

const PIXELS_PER_UNIT = 10;
const SIGNAL_PIXELS = 10;
const TOUCHING = 0.15;

export type ItemKind = 'line' | 'link' | 'points' | 'signal' | 'end' | 'platform' | 'place' | 'text';

const ITEM_KINDS = new Map<string, ItemKind>([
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

/** An item of unknown type that lies between two others is treated as a line, so that routes over it survive. */
export const itemKind = (item: Ts2Item): ItemKind | undefined =>
  ITEM_KINDS.get(item.__type__) ?? (item.previousTiId && item.nextTiId ? 'line' : undefined);

export const toGridUnits = (x: number, y: number): Point => ({
  x: x / PIXELS_PER_UNIT,
  y: y / PIXELS_PER_UNIT,
});

/** One end of an item. */
export interface ItemPort {
  item: Ts2Item;
  at: Point;
  /** The ID of the item that the model says is connected here. */
  neighbour: string;
  mate?: ItemPort;
}

/** Connects each track item's ends to its neighbours'. The ends are in the order previous, next, reverse. */
export function connectPorts({ items }: Ts2Model, note: AddNote): Map<Ts2Item, ItemPort[]> {
  const ports = new Map([...items.values()].map((item) => [item, portsOf(item)]));
  const all = [...ports.values()].flat();
  const mate = (port: ItemPort, candidates: readonly ItemPort[]): void => {
    const free = candidates.filter((other) => !other.mate && other.item !== port.item);
    port.mate = minBy(free, ({ at }) => distance(at, port.at));
    if (port.mate) port.mate.mate = port;
  };
  const named = ({ neighbour }: ItemPort): ItemPort[] => {
    const item = items.get(neighbour);
    return (item && ports.get(item)) ?? [];
  };

  for (const port of all) {
    const mutual = named(port).filter(({ neighbour }) => neighbour === port.item.tiId);
    if (!port.mate) mate(port, mutual);
  }
  // TS2's editor connects whatever touches. Doing the same repairs connections that only one side states, or neither.
  const loose = all.filter((port) => !port.mate);
  for (const port of loose) {
    if (port.mate) continue;
    const touching = loose.filter(
      ({ at }) => Math.abs(at.x - port.at.x) < TOUCHING && distance(at, port.at) < TOUCHING,
    );
    mate(port, touching);
  }
  for (const port of loose) {
    const unclaimed = named(port).filter(({ neighbour }) => !items.has(neighbour));
    if (!port.mate) mate(port, unclaimed);
  }
  for (const port of loose) {
    if (port.mate || itemKind(port.item) === 'end' || !port.neighbour) continue;
    const cause = items.has(port.neighbour) ? 'does not lead back to it' : 'is not in the model';
    note(`the track ends at ${describeItem(port.item)}: its neighbour, item ${port.neighbour}, ${cause}`);
  }
  for (const item of items.values()) {
    if (ITEM_KINDS.has(item.__type__)) continue;
    const outcome = itemKind(item) ? 'taken for plain line' : 'left out';
    note(`${describeItem(item)} has the unknown type "${item.__type__}", and is ${outcome}`);
  }
  return ports;
}

function portsOf(item: Ts2Item): ItemPort[] {
  const { x, y, previousTiId, nextTiId } = item;
  const port = (neighbour: string, px: number, py: number): ItemPort => ({
    item,
    neighbour,
    at: toGridUnits(px, py),
  });
  switch (itemKind(item)) {
    case 'line':
    case 'link':
      return [port(previousTiId, x, y), port(nextTiId, item.xf, item.yf)];
    case 'signal':
      return [port(previousTiId, x, y), port(nextTiId, x + (item.reverse ? -1 : 1) * SIGNAL_PIXELS, y)];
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

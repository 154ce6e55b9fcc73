import type { ControlMessage } from '../messages';

/** The settings of a related protocol that its paper leaves to the two parties of a link. It is plain JSON. */
export interface LinkSettings {
  /** Every setting of the profile. */
  settings: Record<string, number>;
  /** The ID of the station's mode element. */
  modeId: number;
  /** Only for a protocol whose frames carry no element IDs. */
  chart?: PointMap;
}

/** Maps a station's indications and controls to addresses on the wire. A territory file calls it a `chart`. */
export interface PointMap {
  /** In the order of the territory file. */
  indications: IndicationPoint[];
  controls: ControlPoint[];
  /** Each mapped element, with its state byte at rest. All other elements stay unknown. */
  elements: [id: number, atRest: number][];
  /** The track of each TWC station, by its number. */
  twcs?: number[];
}

/** A code, or a byte of a buffer, or one bit of such a byte. */
export interface PointAddress {
  at: number;
  bit?: number;
  /** The point's mnemonic. */
  code?: string;
}

export interface IndicationPoint extends PointAddress {
  /** Absent for a spare. With no `flag`, the value is the element's whole state byte. */
  shows?: { id: number; flag?: string; mask: number; whenSet: number };
  /** For a totaliser, which is set while any of these tracks is occupied. */
  totals?: number[];
}

export interface ControlPoint extends PointAddress {
  control: ControlMessage;
}

/** One address and its value, as a frame carries them. Also called a cell. */
export interface PointValue {
  at: number;
  value: number;
}

export const EMPTY_POINT_MAP: PointMap = { indications: [], controls: [], elements: [] };

const isSet = ({ bit }: PointAddress, value: number): boolean =>
  bit === undefined ? value !== 0 : ((value >> bit) & 1) === 1;

/** The bits of its element's state byte that a value stands for. */
export function stateBits(indicator: IndicationPoint, value: number): number {
  const { flag, mask = 0, whenSet = 0 } = indicator.shows ?? {};
  if (flag === undefined) return value & mask;
  return isSet(indicator, value) ? whenSet : whenSet ^ mask;
}

/** The address and value that a frame carries to give a control. */
export const cellOf = ({ at, bit = 0 }: PointAddress): PointValue => ({ at, value: 1 << bit });

export function findControlPoint({ controls }: PointMap, wanted: ControlMessage): ControlPoint | undefined {
  const { code, id, state } = wanted;
  return controls.find(
    ({ control }) => control.code === code && control.id === id && control.state === state,
  );
}

export const controlsIn = ({ controls }: PointMap, { at, value }: PointValue): ControlPoint[] =>
  controls.filter((each) => each.at === at && isSet(each, value));

const indexes = new WeakMap<PointMap, Map<number, IndicationPoint[]>>();

/** Groups the indications by address, in the point map's order. */
export function indicatorsByCell(chart: PointMap): ReadonlyMap<number, readonly IndicationPoint[]> {
  let index = indexes.get(chart);
  if (!index) {
    indexes.set(chart, (index = new Map<number, IndicationPoint[]>()));
    for (const indicator of chart.indications)
      index.set(indicator.at, [...(index.get(indicator.at) ?? []), indicator]);
  }
  return index;
}

/** How many bytes a buffer needs to hold every indication. */
export const bufferBytes = ({ indications }: PointMap): number =>
  indications.reduce((size, { at }) => Math.max(size, at + 1), 0);

export const cellsFrom = (first: number, values: readonly number[]): PointValue[] =>
  values.map((value, index) => ({ at: first + index, value }));

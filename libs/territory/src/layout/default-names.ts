import type { ElementList } from './element-list';
import { defaultSignals } from './moves';
import {
  type LayoutBlades,
  bladesOf,
  type LineEnd,
  isOpenLine,
  type LayoutSlot,
  slotsOf,
  type Throat,
  throatsOf,
  type StationLayout,
} from './model';

const NUMBERS = {
  left: { switch: 21, home: 1, starting: 4, inward: 'R', outward: 'L' },
  right: { switch: 51, home: 2, starting: 3, inward: 'L', outward: 'R' },
};

type NameForm = (count: number) => string;
const lettered = (number: number) => (count: number) =>
  `${number}${String.fromCharCode(65 + (count % 26))}${count < 26 ? '' : Math.floor(count / 26)}`;

/**
 * Gives conventional names to the slots that are still unnamed. If the station's element list is complete, only names
 * in that list are used. `stated` holds the slots named by the layout itself, whose names the numbering skips.
 */
export function assignDefaultNames(yard: StationLayout, stated: Set<LayoutSlot>, list: ElementList): void {
  const namesOf = (slots: LayoutSlot[]): Set<string> =>
    new Set([...yard.roads.map(({ entry }) => entry.track), ...slots.flatMap(({ name }) => name ?? [])]);
  const [counted, used] = [namesOf([...stated]), namesOf(slotsOf(yard))];
  const next = (form: NameForm): string => {
    let count = 0;
    while (counted.has(form(count))) count++;
    counted.add(form(count));
    return form(count);
  };
  const assign = (slot: LayoutSlot, form: NameForm): void => {
    if (stated.has(slot)) return;
    const name = next(form);
    if (!list.isComplete || (!used.has(name) && list.find(slot.kind, name))) slot.name ??= name;
  };

  const signals = defaultSignals(yard);
  for (const throat of throatsOf(yard)) {
    const numbers = NUMBERS[throat.side];
    for (const connection of throat.connections.toReversed())
      assign(connection.switch, (count) => `${numbers.switch + count}`);
    for (const end of throat.ends) {
      const forms = new Map([
        [end.home, lettered(numbers.home)],
        [end.starting, lettered(numbers.starting)],
        [end.shuntIn, (count: number) => `${11 + count}${numbers.inward}`],
        [end.shuntOut, (count: number) => `${11 + count}${numbers.outward}`],
      ]);
      for (const [slot, form] of forms) if (signals.has(slot)) assign(slot, form);
      if (!isOpenLine(end) || end.block.some((slot) => stated.has(slot))) continue;
      const block: LayoutSlot = { kind: 'blockTrack', path: [...end.road.path, end.side, 'block'] };
      assign(block, (count) => `B${count + 1}T`);
      if (block.name && end.block.length === 0) end.block.push(block);
    }
    nameCircuits(throat, list, next);
  }
}

/** A ladder shares the circuit of the line that it leads to. A line with a crossover has its own, for parallel moves. */
function nameCircuits({ connections }: Throat, list: ElementList, next: (form: NameForm) => string): void {
  const crossed = new Set(connections.flatMap((each) => (each.inner ? [each.from, each.outer.end] : [])));
  const circuitOf = new Map<LineEnd, string | undefined>();
  const nameOf = ({ end }: LayoutBlades, switchName: string | undefined): string | undefined => {
    const listed = list.find('switch', switchName);
    const own = listed?.kind === 'switch' && listed.tracks?.length === 1 ? listed.tracks[0] : undefined;
    const defaultName = (count: number): string =>
      `${switchName}${count === 0 ? '' : lettered(0)(count).slice(1)}T`;
    if (!list.isComplete) return own ?? circuitOf.get(end) ?? next(defaultName);
    const unused = [defaultName(0), defaultName(1)].filter((name) => ![...circuitOf.values()].includes(name));
    const inList = (names: string[]): string | undefined => names.find((name) => list.find('track', name));
    return own ?? inList(unused.slice(0, circuitOf.has(end) ? 1 : 2)) ?? circuitOf.get(end);
  };
  for (const connection of connections.toReversed()) {
    for (const blade of bladesOf(connection).reverse())
      circuitOf.set(blade.end, (blade.circuit.name ??= nameOf(blade, connection.switch.name)));
    if (!crossed.has(connection.from)) circuitOf.set(connection.from, connection.outer.circuit.name);
  }
}

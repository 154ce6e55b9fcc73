import type { ElementList } from './element-list';
import { usualSignals } from './moves';
import {
  type Blade,
  bladesOf,
  type End,
  isOpen,
  type Part,
  partsOf,
  type Throat,
  throatsOf,
  type Yard,
} from './yard';

const NUMBERS = {
  left: { switch: 21, home: 1, starting: 4, inward: 'R', outward: 'L' },
  right: { switch: 51, home: 2, starting: 3, inward: 'L', outward: 'R' },
};

const lettered = (number: number) => (count: number) =>
  `${number}${String.fromCharCode(65 + (count % 26))}${count < 26 ? '' : Math.floor(count / 26)}`;

/**
 * Names what is still unnamed. Where the station has a whole list, a part gets its usual name only if that is in the
 * list. `stated` are the names that the layout itself gives, which the numbering passes over.
 */
export function giveUsualNames(yard: Yard, stated: ReadonlySet<Part>, list: ElementList): void {
  const namesOf = (parts: Part[]): Set<string> =>
    new Set([...yard.roads.map(({ entry }) => entry.track), ...parts.flatMap(({ name }) => name ?? [])]);
  const [counted, used] = [namesOf([...stated]), namesOf(partsOf(yard))];
  const next = (form: (count: number) => string): string => {
    let count = 0;
    while (counted.has(form(count))) count++;
    counted.add(form(count));
    return form(count);
  };
  const offer = (part: Part, form: (count: number) => string): void => {
    if (stated.has(part)) return;
    const name = next(form);
    if (!list.isWhole || (!used.has(name) && list.find(part.kind, name))) part.name ??= name;
  };

  const signals = usualSignals(yard);
  for (const throat of throatsOf(yard)) {
    const numbers = NUMBERS[throat.side];
    for (const connection of throat.connections.toReversed())
      offer(connection.switch, (count) => `${numbers.switch + count}`);
    for (const end of throat.ends) {
      const forms = new Map([
        [end.home, lettered(numbers.home)],
        [end.starting, lettered(numbers.starting)],
        [end.shuntIn, (count: number) => `${11 + count}${numbers.inward}`],
        [end.shuntOut, (count: number) => `${11 + count}${numbers.outward}`],
      ]);
      for (const [part, form] of forms) if (signals.has(part)) offer(part, form);
      if (!isOpen(end) || end.block.some((part) => stated.has(part))) continue;
      const block: Part = { kind: 'blockTrack', path: [...end.road.path, end.side, 'block'] };
      offer(block, (count) => `B${count + 1}T`);
      if (block.name && end.block.length === 0) end.block.push(block);
    }
    nameCircuits(throat, list, next);
  }
}

/** A ladder is one circuit with the line that it leads to. A line with a crossover on it has its own, for moves in parallel. */
function nameCircuits(
  { connections }: Throat,
  list: ElementList,
  next: (form: (count: number) => string) => string,
): void {
  const crossed = new Set(connections.flatMap((each) => (each.inner ? [each.from, each.outer.end] : [])));
  const circuitOf = new Map<End, string | undefined>();
  const nameOf = ({ end }: Blade, switchName: string | undefined): string | undefined => {
    const listed = list.find('switch', switchName);
    const own = listed?.kind === 'switch' && listed.tracks?.length === 1 ? listed.tracks[0] : undefined;
    const usual = (count: number): string =>
      `${switchName}${count === 0 ? '' : lettered(0)(count).slice(1)}T`;
    if (!list.isWhole) return own ?? circuitOf.get(end) ?? next(usual);
    const unused = [usual(0), usual(1)].filter((name) => ![...circuitOf.values()].includes(name));
    const inList = (names: string[]): string | undefined => names.find((name) => list.find('track', name));
    return own ?? inList(unused.slice(0, circuitOf.has(end) ? 1 : 2)) ?? circuitOf.get(end);
  };
  for (const connection of connections.toReversed()) {
    for (const blade of bladesOf(connection).reverse())
      circuitOf.set(blade.end, (blade.circuit.name ??= nameOf(blade, connection.switch.name)));
    if (!crossed.has(connection.from)) circuitOf.set(connection.from, connection.outer.circuit.name);
  }
}

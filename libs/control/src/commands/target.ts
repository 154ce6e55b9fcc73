import type { CommandRequest, Explanation } from '@gwanje/contract';
import { type Action, ACTIONS, KIND_NAMES } from '@gwanje/protocol';
import type { Element, ElementRef, Station } from '@gwanje/territory';
import type { Plant } from '../plant';

/** An action and what it is aimed at. An action on a whole station is aimed at its mode element. */
export interface Target {
  action: Action;
  station: Station;
  element: Element;
  ref: ElementRef;
}

/** These may not be sent over a block or, by section 3.7 14, while all signals are held at stop. */
export const CLEARS_A_SIGNAL: readonly Action[] = ['route.set', 'route.reclear', 'route.fleetOn'];

export const explain = (code: string, en: string, ko: string): Explanation => ({ code, text: { en, ko } });

export const isStationWide = (action: Action): boolean => ACTIONS[action].kinds.length === 0;

export const targetOf = (action: Action, station: Station, element: Element): Target => ({
  action,
  station,
  element,
  ref: { station: station.code, id: element.id },
});

export function modeElementOf(station: Station): Element {
  const mode = station.elements.find(({ kind }) => kind === 'mode');
  if (!mode) throw new Error(`Station ${station.code} has no mode element`);
  return mode;
}

export const noSuchStation = (code: string): Explanation =>
  explain('no-such-station', `There is no station ${code}`, `${code} 역이 없습니다`);

/** Finds what a request names, or says what is wrong with its naming. */
export function findTarget(
  plant: Plant,
  { station: code, element: name, kind, action }: CommandRequest,
): Target | Explanation {
  const station = plant.topology.station(code);
  if (!station) return noSuchStation(code);
  if (isStationWide(action)) {
    // Naming the lamp that will show the result is natural; naming anything else means another action was meant.
    const named = station.elements.filter((element) => element.name === name);
    if (!name || named.some((element) => ['mode', 'eis', 'power', 'allStop'].includes(element.kind))) {
      return targetOf(action, station, modeElementOf(station));
    }
    return explain(
      'wrong-element',
      `${action} applies to the whole station, not to "${name}"`,
      `${action}은(는) "${name}"이(가) 아닌 역 전체에 대한 취급입니다`,
    );
  }

  const { kinds } = ACTIONS[action];
  const nouns = (language: 'en' | 'ko', or: string): string =>
    kinds.map((each) => KIND_NAMES[each][language].toLowerCase()).join(or);
  const [en, ko] = [nouns('en', ' or '), nouns('ko', ' 또는 ')];
  if (!name)
    return explain(
      'wrong-element',
      `${action} needs the name of a ${en} in "element"`,
      `${action}에는 ${ko} 명칭("element")이 필요합니다`,
    );

  const named = station.elements.filter(
    (element) => element.name === name && (kind ?? element.kind) === element.kind,
  );
  const [element, another] = named.filter((each) => kinds.includes(each.kind));
  if (another) {
    return explain(
      'wrong-element',
      `${code} has a route and a shunt route named "${name}"; say which with "kind"`,
      `${code}에 "${name}" 진로와 입환진로가 모두 있습니다. "kind"를 지정하십시오`,
    );
  }
  if (element) return targetOf(action, station, element);
  return named.length > 0
    ? explain(
        'wrong-element',
        `${action} applies to a ${en}, and "${name}" is none`,
        `${action}은(는) ${ko} 전용이며 "${name}"에는 쓸 수 없습니다`,
      )
    : explain(
        'no-such-element',
        `${code} has no ${en} "${name}"`,
        `${code}에 ${ko} "${name}"이(가) 없습니다`,
      );
}

import { translate, inBothLanguages } from '@gwanje/texts';
import { type CommandRequest, type Refusal, refuse } from '@gwanje/contract';
import { type Action, ACTIONS, KIND_NAMES } from '@gwanje/protocol';
import type { Element, ElementRef, Station } from '@gwanje/territory';
import type { RailwayModel } from '../railway-model';

/** An action and its element. For a station-wide action, that is the station's mode element. */
export interface CommandTarget {
  action: Action;
  station: Station;
  element: Element;
  ref: ElementRef;
}

/** These are refused over a block and, by section 3.7 14, while all signals are held at stop. */
export const SIGNAL_CLEARING_ACTIONS: readonly Action[] = ['route.set', 'route.reclear', 'route.fleetOn'];

export const isStationWide = (action: Action): boolean => ACTIONS[action].kinds.length === 0;

export const targetOf = (action: Action, station: Station, element: Element): CommandTarget => ({
  action,
  station,
  element,
  ref: { station: station.code, id: element.id },
});

export function targetAt(railway: RailwayModel, action: Action, ref: ElementRef): CommandTarget | undefined {
  const [station, element] = [railway.topology.station(ref.station), railway.topology.element(ref)];
  return station && element && targetOf(action, station, element);
}

export function modeElementOf(station: Station): Element {
  const mode = station.elements.find(({ kind }) => kind === 'mode');
  if (!mode) throw new Error(`Station ${station.code} has no mode element`);
  return mode;
}

/** Finds the station and element that a request names, or refuses it. */
export function findTarget(
  railway: RailwayModel,
  { station: code, element: name, kind, action }: CommandRequest,
): CommandTarget | Refusal {
  const station = railway.topology.station(code);
  if (!station) return refuse('no-such-station', { station: code });
  if (isStationWide(action)) {
    // A caller may name the element that will show the result. Any other name suggests that another action was meant.
    const named = station.elements.filter((element) => element.name === name);
    if (!name || named.some((element) => ['mode', 'eis', 'power', 'allStop'].includes(element.kind))) {
      return targetOf(action, station, modeElementOf(station));
    }
    return refuse('wrong-element.stationWide', { action, element: name });
  }

  const { kinds } = ACTIONS[action];
  const or = translate('command.kindSeparator');
  const nouns = inBothLanguages((language) =>
    kinds.map((each) => KIND_NAMES[each][language].toLowerCase()).join(or[language]),
  );
  if (!name) return refuse('wrong-element.missing', { action, kinds: nouns });

  const named = station.elements.filter(
    (element) => element.name === name && (kind ?? element.kind) === element.kind,
  );
  const [element, another] = named.filter((each) => kinds.includes(each.kind));
  if (another) return refuse('wrong-element.routeAmbiguous', { station: code, element: name });
  if (element) return targetOf(action, station, element);
  return named.length > 0
    ? refuse('wrong-element.kind', { action, kinds: nouns, element: name })
    : refuse('no-such-element', { station: code, kinds: nouns, element: name });
}

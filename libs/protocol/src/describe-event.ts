import type { Text } from '@gwanje/texts';
import type { StationEvent } from './messages';
import type { NamedElement } from './tables/elements';
import { EVENTS, type EventDefinition } from './tables/events';
import { text } from './tables/label';

const EVENTS_BY_NUMBER = new Map<number, EventDefinition>(
  Object.values(EVENTS).map((event) => [event.number, event]),
);

export interface EventDescription<E extends NamedElement = NamedElement> {
  text: Text;
  /** False for a number that is not in the standard's table. */
  known: boolean;
  fault: boolean;
  /** The elements that argument 1 may mean. It is only the low byte of an ID, so several can match. */
  candidates: E[];
}

/** `elementsByLowByte` may return elements of any kind and ID: those that do not fit are left out. */
export function describeEvent<E extends NamedElement>(
  { number, arg1, arg2 }: StationEvent,
  elementsByLowByte: (lowByte: number) => readonly E[] = () => [],
): EventDescription<E> {
  const definition = EVENTS_BY_NUMBER.get(number);
  if (!definition) {
    const raw = `${String(number).padStart(3, '0')} (${arg1}, ${arg2})`;
    return {
      text: text(`Unknown event ${raw}`, `알 수 없는 이벤트 ${raw}`),
      known: false,
      fault: false,
      candidates: [],
    };
  }
  const { kinds, fault } = definition;
  const candidates =
    kinds.length === 0
      ? []
      : elementsByLowByte(arg1).filter(({ id, kind }) => (id & 0xff) === arg1 && kinds.includes(kind));
  const fill = (template: string, or: string): string => {
    const names = candidates.map(({ name }) => name).join(or);
    const first = kinds.length === 0 ? String(arg1) : names || `ID ${arg1}`;
    return template.replace(/\{[12]\}/g, (slot) => (slot === '{1}' ? first : String(arg2)));
  };
  return {
    text: text(fill(definition.text.en, ' or '), fill(definition.text.ko, ' 또는 ')),
    known: true,
    fault,
    candidates,
  };
}

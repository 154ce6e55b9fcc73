import { inBothLanguages, type Text, translate } from '@gwanje/texts';
import type { StationEvent } from './messages';
import type { NamedElement } from './tables/elements';
import { type EventDefinition, EVENTS } from './tables/events';

const EVENTS_BY_NUMBER = new Map<number, EventDefinition>(
  Object.values(EVENTS).map((event) => [event.number, event]),
);

interface EventDescription<E extends NamedElement = NamedElement> {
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
    const text = translate('elementState.unknownEvent', { event: raw });
    return { text, known: false, fault: false, candidates: [] };
  }
  const { kinds, fault } = definition;
  const candidates =
    kinds.length === 0
      ? []
      : elementsByLowByte(arg1).filter(({ id, kind }) => (id & 0xff) === arg1 && kinds.includes(kind));
  const text = inBothLanguages((language) => {
    const names = candidates.map(({ name }) => name).join(translate('elementState.or')[language]);
    const first = kinds.length === 0 ? String(arg1) : names || `ID ${arg1}`;
    return definition.text[language].replace(/\{[12]\}/g, (slot) => (slot === '{1}' ? first : String(arg2)));
  });
  return { text, known: true, fault, candidates };
}

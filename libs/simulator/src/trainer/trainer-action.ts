import { inBothLanguages, type Text } from '@gwanje/texts';
import type { SimulatedElement } from '../elements/simulated-element';
import type { SimulatorRefusal } from '../refusal';

export interface TrainerActionInfo {
  id: string;
  group: 'operator' | 'trains' | 'faults' | 'link';
  elementId?: number;
  name: Text;
  /** Present only on a toggle. */
  active?: boolean;
}

export interface TrainerAction extends TrainerActionInfo {
  run: () => SimulatorRefusal | void;
}

export type ActionBehaviour = Pick<TrainerAction, 'active' | 'run'>;

export const toggle = (active: boolean, set: (on: boolean) => void): ActionBehaviour => ({
  active,
  run: () => set(!active),
});

export function toggleMembership<Item>(set: Set<Item>, member: Item, changed: () => void): ActionBehaviour {
  return toggle(set.has(member), (on) => {
    if (on) set.add(member);
    else set.delete(member);
    changed();
  });
}

/** An action on one element. Its ID ends with the element's ID. */
export function elementAction(
  { element }: SimulatedElement,
  group: TrainerAction['group'],
  id: string,
  label: Text,
  behaviour: ActionBehaviour,
): TrainerAction {
  const name = inBothLanguages((language) => `${element.name}: ${label[language]}`);
  return { id: `${id}:${element.id}`, group, elementId: element.id, name, ...behaviour };
}

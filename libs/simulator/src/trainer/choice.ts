import type { Text } from '@gwanje/texts';
import type { Unit } from '../field/unit';
import { type Refusal, say } from '../refusal';

export interface TrainerOption {
  id: string;
  group: 'operator' | 'trains' | 'faults' | 'link';
  elementId?: number;
  name: Text;
  /** Present on an option that stays on until it is chosen again. */
  active?: boolean;
}

export interface Choice extends TrainerOption {
  run: () => Refusal | void;
}

export type Body = Pick<Choice, 'active' | 'run'>;

export const toggle = (active: boolean, set: (on: boolean) => void): Body => ({
  active,
  run: () => set(!active),
});

export function membership<Member>(set: Set<Member>, member: Member, changed: () => void): Body {
  return toggle(set.has(member), (on) => {
    if (on) set.add(member);
    else set.delete(member);
    changed();
  });
}

/** An option that concerns one element. Its ID ends in the element's. */
export function about(
  { element }: Unit,
  group: Choice['group'],
  id: string,
  { en, ko }: Text,
  body: Body,
): Choice {
  const name = say(`${element.name}: ${en}`, `${element.name}: ${ko}`);
  return { id: `${id}:${element.id}`, group, elementId: element.id, name, ...body };
}

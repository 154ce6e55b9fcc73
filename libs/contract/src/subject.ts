import type { ElementKind } from '@gwanje/protocol';
import type { Priority } from '@gwanje/territory';
import type { Fact } from './facts';

/** What any fact may say of its subject, for filtering and for showing. */
export interface Subject {
  station?: string | null;
  id?: number | null;
  kind?: ElementKind | null;
  element?: string | null;
  user?: string | null;
  priority?: Priority | null;
}

export function subjectOf(fact: Fact): Subject {
  switch (fact.type) {
    case 'command':
      return { ...fact.command, id: fact.command.elementId };
    case 'alarm':
      return { ...fact.alarm, id: fact.alarm.elementId, user: fact.user };
    default:
      return fact as Subject;
  }
}

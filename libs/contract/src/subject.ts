import type { ElementKind } from '@gwanje/protocol';
import type { Priority } from '@gwanje/territory';
import type { Fact } from './facts/fact';
import { numberKey } from './codes/trains';

/** What any fact may say of its subject, for filtering and for showing. */
export interface Subject {
  station?: string | null;
  id?: number | null;
  kind?: ElementKind | null;
  element?: string | null;
  user?: string | null;
  priority?: Priority | null;
  /** Its number, without leading zeros. */
  train?: string;
}

export function subjectOf(fact: Fact): Subject {
  switch (fact.type) {
    case 'command':
      return { ...fact.command, id: fact.command.elementId };
    case 'alarm':
      return { ...fact.alarm, id: fact.alarm.elementId, user: fact.user };
    case 'train': {
      const { station, trackId: id, trackKind: kind, track: element, number } = fact.train;
      return { station, id, kind, element, user: fact.user, train: numberKey(number) };
    }
    case 'telegram':
      return { ...fact, train: fact.number && numberKey(fact.number) };
    case 'call':
      return { ...fact, train: numberKey(fact.number) };
    case 'amendment':
      return { user: fact.user, train: numberKey(fact.amendment.number) };
    case 'tag':
      return { ...fact.tag, id: fact.tag.elementId, user: fact.user };
    case 'tods': {
      const { station, trackId: id, trackKind: kind, track: element } = fact.tods;
      return { station, id, kind, element };
    }
    case 'board':
      return { station: fact.board.station, user: fact.user };
    case 'autoStation':
      return { station: fact.autoStation.id, user: fact.user };
    case 'autoTrain':
      return { station: fact.autoTrain.station, user: fact.user, train: numberKey(fact.autoTrain.number) };
    case 'stack':
      return { station: fact.stack.id, user: fact.user };
    default:
      return fact as Subject;
  }
}

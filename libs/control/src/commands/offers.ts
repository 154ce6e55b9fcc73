import type { Explanation, OfferedAction } from '@gwanje/contract';
import { ACTION_NAMES, ACTIONS } from '@gwanje/protocol';
import { type Element, isRoute, isSignal, sameRef, type Station } from '@gwanje/territory';
import type { Plant } from '../plant';
import { effectShown, entranceOf } from './effects';
import { explain, isStationWide, modeElementOf, type Target, targetOf } from './target';

/** Lamps for the whole station offer the actions that they show the result of. */
const ACTIONS_OF_LAMP: Partial<Record<Element['kind'], string>> = {
  mode: 'mode.',
  eis: 'eis.',
  power: 'shuntLamps.',
  allStop: 'allStop.',
};

/** The actions on an element, or on the station itself. A signal has those of the routes that start at it. */
export function targetsAt(station: Station, element: Element | undefined): Target[] {
  const prefix = element ? ACTIONS_OF_LAMP[element.kind] : '';
  if (!element || prefix !== undefined) {
    const actions = ACTION_NAMES.filter((action) => isStationWide(action) && action.startsWith(prefix ?? ''));
    return actions.map((action) => targetOf(action, station, modeElementOf(station)));
  }
  const subjects = isSignal(element)
    ? station.elements.filter((each) => isRoute(each) && each.signal === element.id)
    : [element];
  return subjects.flatMap((subject) =>
    ACTION_NAMES.filter((action) => ACTIONS[action].kinds.includes(subject.kind)).map((action) =>
      targetOf(action, station, subject),
    ),
  );
}

export function subjectOf({
  action,
  element,
}: Target): Pick<OfferedAction, 'element' | 'kind' | 'elementId'> {
  return isStationWide(action)
    ? { element: null, kind: null, elementId: null }
    : { element: element.name, kind: element.kind, elementId: element.id };
}

const needless = (en: string, ko: string): Explanation => explain('no-effect', en, ko);

/** Why an action would change nothing. It is still sent if asked for: the field may know better than its lamps. */
export function needlessness(
  plant: Plant,
  target: Target,
  underWay: readonly Target[],
): Explanation | undefined {
  const { action, ref } = target;
  const notSet = needless('The route is not set', '설정된 진로가 아닙니다');
  switch (action) {
    case 'route.cancel': {
      const { set, fleet } = plant.state('route', ref) ?? {};
      const beingSet = underWay.some((other) => other.action === 'route.set' && sameRef(other.ref, ref));
      // A request that the interlocking holds, but could not complete, shows only on the signal.
      const signal = entranceOf(plant, target);
      return set || fleet || beingSet || (signal?.requested && !signal.proceed) ? undefined : notSet;
    }
    case 'route.reclear':
      if (!plant.state('route', ref)?.set) return notSet;
      break;
    case 'track.emergencyRelease':
      return plant.state('track', ref)?.releasable
        ? undefined
        : needless('No emergency release is possible here now', '비상해정 가능 상태가 아닙니다');
    case 'track.resetFault':
      return plant.state('track', ref)?.fault === 'falseRestore'
        ? undefined
        : needless('The track shows no false restore', '부정복구 상태가 아닙니다');
    case 'link.baseScan':
    case 'block.clear':
    case 'block.cancel':
      return undefined;
    default:
  }
  return effectShown(plant, target) ? needless('That is so already', '이미 해당 상태입니다') : undefined;
}

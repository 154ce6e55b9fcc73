import { type OfferedAction, type Refusal, refuse } from '@gwanje/contract';
import { ACTION_NAMES, ACTIONS } from '@gwanje/protocol';
import { type Element, isRoute, isSignal, sameRef, type Station } from '@gwanje/territory';
import type { RailwayModel } from '../railway-model';
import { isEffectShown, entranceSignalState } from './confirmation';
import { isStationWide, modeElementOf, type CommandTarget, targetOf } from './target';

/** An element that shows a station-wide state offers the actions that change that state. */
const ACTION_PREFIX_BY_KIND: Partial<Record<Element['kind'], string>> = {
  mode: 'mode.',
  eis: 'eis.',
  power: 'shuntLamps.',
  allStop: 'allStop.',
};

/** The actions on an element, or on the station itself. A signal has those of the routes that start at it. */
export function targetsAt(station: Station, element: Element | undefined): CommandTarget[] {
  const prefix = element ? ACTION_PREFIX_BY_KIND[element.kind] : '';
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

type ElementFields = Pick<OfferedAction, 'element' | 'kind' | 'elementId'>;

export function elementFieldsOf({ action, element }: CommandTarget): ElementFields {
  return isStationWide(action)
    ? { element: null, kind: null, elementId: null }
    : { element: element.name, kind: element.kind, elementId: element.id };
}

/** Why an action would change nothing. It is only advice and stops no command, as an indication may be wrong. */
export function checkHasEffect(
  railway: RailwayModel,
  target: CommandTarget,
  underWay: readonly CommandTarget[],
): Refusal | undefined {
  const { action, ref } = target;
  const notSet = refuse('no-effect.routeNotSet');
  switch (action) {
    case 'route.cancel': {
      const { set, fleet } = railway.state('route', ref) ?? {};
      const beingSet = underWay.some((other) => other.action === 'route.set' && sameRef(other.ref, ref));
      // When the interlocking holds a request that it could not complete, only the signal shows it.
      const signal = entranceSignalState(railway, target);
      return set || fleet || beingSet || (signal?.requested && !signal.proceed) ? undefined : notSet;
    }
    case 'route.reclear':
      if (!railway.state('route', ref)?.set) return notSet;
      break;
    case 'track.emergencyRelease':
      return railway.state('track', ref)?.releasable ? undefined : refuse('no-effect.notReleasable');
    case 'track.resetFault':
      return railway.state('track', ref)?.fault === 'falseRestore'
        ? undefined
        : refuse('no-effect.noFalseRestore');
    case 'link.baseScan':
    case 'block.clear':
    case 'block.cancel':
      return undefined;
    default:
  }
  return isEffectShown(railway, target) ? refuse('no-effect') : undefined;
}

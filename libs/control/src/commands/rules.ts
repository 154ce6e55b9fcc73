import { type Explanation, type Order, UNKNOWN_CAUSES, type UnknownCause } from '@gwanje/contract';
import {
  type Action,
  ACTIONS,
  chartedControl,
  requestFor,
  type FlagsOf,
  maskOf,
  PROFILE_TRAITS,
  type Profile,
} from '@gwanje/protocol';
import { isRoute, type Link } from '@gwanje/territory';
import type { Plant } from '../plant';
import { blockRefusal } from '../tags/restrictions';
import type { RouteRules } from './route-rules';
import { switchRefusal } from './switch-rules';
import { CLEARS_A_SIGNAL, explain, modeElementOf, type Target } from './target';

/** A condition on the mode indication, and what to say when it does not hold. */
interface ModeCondition {
  flags: Partial<FlagsOf<'mode'>>;
  otherwise: Explanation;
}

const notRequested = (mode: string): Explanation =>
  explain(
    'mode',
    `The station has not asked for ${mode}; its operator must ask first`,
    `역에서 ${mode} 전환을 요청하지 않았습니다`,
  );
const alreadyIn = (mode: string): Explanation =>
  explain('mode', `The station is already in ${mode}`, `이미 ${mode} 모드입니다`);
const notIn = (mode: string): Explanation =>
  explain(
    'mode',
    `The station is not in ${mode} mode, so it takes no such control from here`,
    `역이 ${mode} 모드가 아니어서 취급할 수 없습니다`,
  );

export function linkDown(cause: UnknownCause | null | undefined): Explanation {
  const { en, ko } = UNKNOWN_CAUSES[cause ?? 'noLink'];
  return explain('link-down', `The station's state is unknown: ${en}`, `역 상태를 알 수 없습니다: ${ko}`);
}

function modeCondition(action: Action, profile: Profile): ModeCondition | undefined {
  const ours = PROFILE_TRAITS[profile].controlMode ?? 'ctc';
  switch (action) {
    case 'mode.toLocal':
      return { flags: { local: false }, otherwise: alreadyIn('LOCAL') };
    case 'mode.approveCtc':
      return { flags: { ctcRequested: true }, otherwise: notRequested('CTC') };
    case 'mode.approveRc':
      return { flags: { rcRequested: true }, otherwise: notRequested('RC') };
    case 'mode.rcToCtc':
      return { flags: { rc: true }, otherwise: notIn('RC') };
    case 'mode.emergencyCtc':
      return { flags: { ctc: false }, otherwise: alreadyIn('CTC') };
    case 'mode.emergencyRc':
      return { flags: { rc: false }, otherwise: alreadyIn('RC') };
    default:
      // Messages to the link or the LDTS are no field controls, and go in any mode.
      return ACTIONS[action].control && { flags: { [ours]: true }, otherwise: notIn(ours.toUpperCase()) };
  }
}

function isCharted({ terms }: Link, { action, element }: Target): boolean {
  const request = requestFor(action, element);
  return !terms?.chart || (request?.type === 'control' && chartedControl(terms.chart, request) !== undefined);
}

/** The indications that must still hold when the control leaves, each with the refusal for when it does not. */
export function guardsOf(
  { action, station }: Target,
  profile: Profile,
): { guard: Order['guards'][number]; otherwise: Explanation }[] {
  const mode = modeCondition(action, profile);
  const allStops = CLEARS_A_SIGNAL.includes(action)
    ? station.elements.filter(({ kind }) => kind === 'allStop')
    : [];
  const stopped = explain(
    'all-stop',
    'All signals are held at stop; release that first',
    '신호기 일괄정지 중입니다. 먼저 해제하십시오',
  );
  return [
    ...(mode
      ? [
          {
            guard: { id: modeElementOf(station).id, ...maskOf('mode', mode.flags) },
            otherwise: mode.otherwise,
          },
        ]
      : []),
    ...allStops.map(({ id }) => ({ guard: { id, ...maskOf('allStop', { on: false }) }, otherwise: stopped })),
  ];
}

/**
 * Why a command may not be sent now, if it may not. The interlocking has the last word, so these rules refuse only
 * what is certainly wrong. `underWay` holds the other commands that are not yet done.
 */
export function refusalOf(
  plant: Plant,
  routes: RouteRules,
  target: Target,
  underWay: readonly Target[],
): Explanation | undefined {
  const { action, station, element, ref } = target;
  const link = plant.linkOf(station.code);
  if (link && !ACTIONS[action].profiles.includes(link.profile)) {
    const { name } = ACTIONS[action];
    return explain(
      'profile',
      `"${name.en}" cannot be sent on ${link.profile} links`,
      `${link.profile} 회선에서는 "${name.ko}" 취급을 보낼 수 없습니다`,
    );
  }
  if (link && !isCharted(link, target)) {
    const { name } = ACTIONS[action];
    return explain(
      'profile',
      `The chart of link ${link.name} has no control "${name.en}" for ${element.name}`,
      `${link.name} 링크의 차트에 ${element.name}의 "${name.ko}" 제어가 없습니다`,
    );
  }
  const blocked = blockRefusal(plant, target);
  if (blocked) return blocked;
  const state = plant.station(station.code);
  // An LDTS that has lost its EIS still takes the changeover or reset that may mend that.
  if (state?.status.cause === 'eisLineFailed' && action.startsWith('ldts.')) return undefined;
  if (!link || !state?.status.live) return linkDown(state?.status.cause);
  for (const { guard, otherwise } of guardsOf(target, link.profile)) {
    if (((state.raw(guard.id) ?? 0) & guard.mask) !== guard.value) return otherwise;
  }
  if (element.kind === 'switch') return switchRefusal(plant, ref);
  if (isRoute(element) && (action === 'route.set' || action === 'route.fleetOn'))
    return routes.refusal({ route: element, ref }, underWay);
  return undefined;
}

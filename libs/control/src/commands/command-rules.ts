import { type Order, type Refusal, refuse, UNKNOWN_CAUSES, type UnknownCause } from '@gwanje/contract';
import {
  type Action,
  ACTIONS,
  findControlPoint,
  requestFor,
  type FlagsOf,
  maskOf,
  PROFILE_TRAITS,
  type Profile,
} from '@gwanje/protocol';
import { isRoute, type Link } from '@gwanje/territory';
import type { RailwayModel } from '../railway-model';
import { checkBlocks } from '../tags/restrictions';
import type { RouteRules } from './route-rules';
import { checkSwitchCanMove } from './switch-rules';
import { SIGNAL_CLEARING_ACTIONS, modeElementOf, type CommandTarget } from './target';

/** The mode that an action needs, and the refusal to give in any other. */
interface ModeCondition {
  flags: Partial<FlagsOf<'mode'>>;
  refusal: Refusal;
}

const notRequested = (mode: string): Refusal => refuse('mode.notRequested', { mode });
const alreadyIn = (mode: string): Refusal => refuse('mode.already', { mode });
const notIn = (mode: string): Refusal => refuse('mode.notControlled', { mode });

export function linkDown(cause: UnknownCause | null | undefined): Refusal {
  return refuse('link-down', { cause: UNKNOWN_CAUSES[cause ?? 'noLink'] });
}

function modeCondition(action: Action, profile: Profile): ModeCondition | undefined {
  const ours = PROFILE_TRAITS[profile].controlMode ?? 'ctc';
  switch (action) {
    case 'mode.toLocal':
      return { flags: { local: false }, refusal: alreadyIn('LOCAL') };
    case 'mode.approveCtc':
      return { flags: { ctcRequested: true }, refusal: notRequested('CTC') };
    case 'mode.approveRc':
      return { flags: { rcRequested: true }, refusal: notRequested('RC') };
    case 'mode.rcToCtc':
      return { flags: { rc: true }, refusal: notIn('RC') };
    case 'mode.emergencyCtc':
      return { flags: { ctc: false }, refusal: alreadyIn('CTC') };
    case 'mode.emergencyRc':
      return { flags: { rc: false }, refusal: alreadyIn('RC') };
    default:
      // Messages to the link or the LDTS move no equipment, so they are allowed in any mode.
      return ACTIONS[action].control && { flags: { [ours]: true }, refusal: notIn(ours.toUpperCase()) };
  }
}

function isInPointMap({ terms }: Link, { action, element }: CommandTarget): boolean {
  const request = requestFor(action, element);
  return (
    !terms?.chart || (request?.type === 'control' && findControlPoint(terms.chart, request) !== undefined)
  );
}

/** The indications that must still hold when the link sends the control, each with its refusal. */
export function guardsOf(
  { action, station }: CommandTarget,
  profile: Profile,
): { guard: Order['guards'][number]; refusal: Refusal }[] {
  const mode = modeCondition(action, profile);
  const allStops = SIGNAL_CLEARING_ACTIONS.includes(action)
    ? station.elements.filter(({ kind }) => kind === 'allStop')
    : [];
  const guards = allStops.map(({ id }) => ({
    guard: { id, ...maskOf('allStop', { on: false }) },
    refusal: refuse('all-stop'),
  }));
  if (!mode) return guards;
  const guard = { id: modeElementOf(station).id, ...maskOf('mode', mode.flags) };
  return [{ guard, refusal: mode.refusal }, ...guards];
}

/**
 * Returns why a command may not be sent now, if there is a reason. The interlocking decides in the end, so these rules
 * refuse only what is certainly wrong. `underWay` holds the targets of the other unfinished commands.
 */
export function checkCommand(
  railway: RailwayModel,
  routes: RouteRules,
  target: CommandTarget,
  underWay: readonly CommandTarget[],
): Refusal | undefined {
  const { action, station, element, ref } = target;
  const link = railway.linkOf(station.code);
  const { name, profiles } = ACTIONS[action];
  if (link && !profiles.includes(link.profile))
    return refuse('profile.action', { action: name, profile: link.profile });
  if (link && !isInPointMap(link, target))
    return refuse('profile.notInPointMap', { link: link.name, action: name, element: element.name });
  const blocked = checkBlocks(railway, target);
  if (blocked) return blocked;
  const state = railway.station(station.code);
  // An LDTS that has lost its EIS still accepts a changeover or reset, which may restore it.
  if (state?.status.cause === 'eisLineFailed' && action.startsWith('ldts.')) return undefined;
  if (!link || !state?.status.live) return linkDown(state?.status.cause);
  for (const { guard, refusal } of guardsOf(target, link.profile)) {
    if (((state.raw(guard.id) ?? 0) & guard.mask) !== guard.value) return refusal;
  }
  if (element.kind === 'switch') return checkSwitchCanMove(railway, ref);
  if (isRoute(element) && (action === 'route.set' || action === 'route.fleetOn'))
    return routes.check({ route: element, ref }, underWay);
  return undefined;
}

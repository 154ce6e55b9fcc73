import {
  type Action,
  ACTIONS,
  CONTROL_CODES,
  CONTROL_NAMES,
  type ControlGroup,
  decodeState,
  type ElementKind,
  PROFILE_TRAITS,
  requestFor,
  type StateOf,
} from '@gwanje/protocol';
import { type Element, isRoute } from '@gwanje/territory';
import { translate } from '@gwanje/texts';
import {
  assertConforms,
  type CheckOutcome,
  type ConformanceCheck,
  listFirstFew,
  note,
  pass,
  POLLED_PROFILES,
  skip,
} from '../check';
import type { StationUnderTest } from '../station-under-test';

const EFFECT_TIMEOUT_MS = 15_000;
/** An interlocking may have a valid reason to refuse one element, so several are tried. */
const ELEMENTS_TRIED = 3;

/** How to test one control code: an action, and another that undoes it. */
interface ControlTest {
  /** The kind of element that shows the effect. */
  kind: ElementKind;
  /** The first is sent to an element that is off, and the second to one that is on. */
  actions: readonly [on: Action, off: Action];
  /** Returns undefined for a state that is neither on nor off. */
  isOn(raw: number): boolean | undefined;
  /** Whether the indications show no reason for the interlocking to refuse. */
  ready?(element: Element, raw: number, target: StationUnderTest): boolean;
  /** The interlocking may refuse for reasons that no indication shows. */
  mayRefuse?: boolean;
}

const controlTest = <Kind extends ElementKind>(
  kind: Kind,
  actions: ControlTest['actions'],
  isOn: (state: StateOf<Kind>) => boolean | undefined,
  rest: Partial<ControlTest> = {},
): ControlTest => ({ kind, actions, isOn: (raw) => isOn(decodeState(kind, raw)), ...rest });

const trackIsFree = (raw = 0): boolean => {
  const { occupied, routeLocked, failed } = decodeState('track', raw);
  return !occupied && !routeLocked && !failed;
};

const switchIsFree: ControlTest['ready'] = (_, raw) =>
  !decodeState('switch', raw).locked && !decodeState('switch', raw).failed;

const routeIsFree: ControlTest['ready'] = (route, raw, { station, states }) =>
  isRoute(route) &&
  !decodeState('route', raw).set &&
  route.tracks.every((track) => track.station !== station.code || trackIsFree(states.get(track.id)));

const CONTROL_TESTS: Partial<Record<ControlGroup, ControlTest>> = {
  switch: controlTest(
    'switch',
    ['switch.reverse', 'switch.normal'],
    ({ position }) => (position ? position === 'reverse' : undefined),
    { ready: switchIsFree },
  ),
  route: controlTest('route', ['route.set', 'route.cancel'], ({ set }) => set, { ready: routeIsFree }),
  shuntRoute: controlTest('shuntRoute', ['route.set', 'route.cancel'], ({ set }) => set, {
    ready: routeIsFree,
  }),
  blockDirection: controlTest(
    'blockDirection',
    ['block.depart', 'block.cancel'],
    (state) => state.requested || state.approved,
    { ready: (_, raw) => raw === 0, mayRefuse: true },
  ),
  shuntLamps: controlTest('power', ['shuntLamps.off', 'shuntLamps.on'], ({ shuntLampsOff }) => shuntLampsOff),
  allStop: controlTest('allStop', ['allStop.set', 'allStop.release'], ({ on }) => on),
  heater: controlTest('heater', ['heater.on', 'heater.off'], ({ running }) => running),
};

async function send({ main }: StationUnderTest, action: Action, element: Element): Promise<void> {
  const request = requestFor(action, element);
  if (request) await main.request(request);
}

const elementsOf = ({ station }: StationUnderTest, kind: ElementKind): Element[] =>
  station.elements.filter((element) => element.kind === kind);

function modeOf(target: StationUnderTest): StateOf<'mode'> {
  return decodeState('mode', target.states.get(elementsOf(target, 'mode')[0]?.id ?? 0) ?? 0);
}

const inControl = (target: StationUnderTest): boolean =>
  modeOf(target)[PROFILE_TRAITS[target.link.profile].controlMode ?? 'ctc'];

async function testModeChange(target: StationUnderTest): Promise<CheckOutcome> {
  const rc = target.link.profile === 'concentrator';
  const [mode] = elementsOf(target, 'mode');
  const requested = modeOf(target)[rc ? 'rcRequested' : 'ctcRequested'];
  if (mode) await send(target, rc ? 'mode.approveRc' : 'mode.approveCtc', mode);
  if (!requested) return pass('The approval was acknowledged. The station had asked for no change of mode.');
  assertConforms(
    await target.main.pollUntil(() => inControl(target), EFFECT_TIMEOUT_MS),
    'The station asked for a change of mode, and did not make it when approved.',
  );
  return pass('The station asked for a change of mode, and made it when approved.');
}

/** For controls that show no effect on a healthy station. */
async function testAcknowledgement(
  target: StationUnderTest,
  action: Action,
  kind: ElementKind,
): Promise<CheckOutcome> {
  const [element] = elementsOf(target, kind);
  if (!element) return skip(`The station has no ${kind} element.`);
  await send(target, action, element);
  return pass(`"${ACTIONS[action].name.en}" was acknowledged.`);
}

async function testControl(target: StationUnderTest, test: ControlTest): Promise<CheckOutcome> {
  const { kind, actions, mayRefuse } = test;
  const { main, states } = target;
  const rawOf = ({ id }: Element): number => states.get(id) ?? 0;
  const isOn = (element: Element): boolean | undefined => test.isOn(rawOf(element));
  const elements = elementsOf(target, kind);
  const [firstElement] = elements;
  if (!firstElement) return skip(`The station has no ${kind} element.`);
  const held = elementsOf(target, 'allStop').some((element) => decodeState('allStop', rawOf(element)).on);
  if (held && actions[0] === 'route.set')
    return skip('All signals are held at stop, so no route may be set (3.7 14).');

  const ready = elements.filter(
    (each) => isOn(each) !== undefined && (test.ready?.(each, rawOf(each), target) ?? true),
  );
  if (!inControl(target) || ready.length === 0) {
    // Request the state that the element already has, so that nothing moves.
    await send(target, actions[isOn(firstElement) ? 0 : 1], firstElement);
    const why = inControl(target) ? `no ${kind} is free` : 'the station is not under our control';
    return note(`The control was acknowledged, but its effect was not tested: ${why}.`);
  }

  const tried = ready.slice(0, ELEMENTS_TRIED);
  for (const element of tried) {
    const wasOn = isOn(element);
    const [action, undo] = wasOn ? ([actions[1], actions[0]] as const) : actions;
    await send(target, action, element);
    const acted = await main.pollUntil(() => isOn(element) === !wasOn, EFFECT_TIMEOUT_MS);
    await send(target, undo, element);
    if (!acted) continue;
    const restored = await main.pollUntil(() => isOn(element) === wasOn, EFFECT_TIMEOUT_MS);
    const [first, second] = [action, undo].map((action) => `"${ACTIONS[action].name.en}"`);
    return restored
      ? pass(`${element.name} showed ${first}, and then ${second}.`)
      : note(`${element.name} showed ${first}, but not yet ${second}. Put it back at the station.`);
  }
  const finding = `The control was acknowledged, but no update showed an effect on ${listFirstFew(tried.map(({ name }) => name))}.`;
  assertConforms(mayRefuse, finding);
  return note(finding);
}

/** The ten controls of 3.6.1, each confirmed by its indication where it has one (4.4.1 2). */
export const CONTROL_CHECKS: ConformanceCheck[] = (Object.keys(CONTROL_CODES) as ControlGroup[]).map(
  (group) => ({
    id: `control-${group}`,
    clause: `3.6.1 ${CONTROL_CODES[group]}`,
    title: translate('conform.control', { name: CONTROL_NAMES[group] }),
    profiles: CONTROL_CODES[group] >= CONTROL_CODES.track ? ['concentrator'] : POLLED_PROFILES,
    bench: true,
    async run(target) {
      await target.main.drain();
      await target.main.scanAll();
      await target.main.drain();
      const known = CONTROL_TESTS[group];
      if (known) return testControl(target, known);
      if (group === 'mode') return testModeChange(target);
      return group === 'track'
        ? testAcknowledgement(target, 'track.resetFault', 'track')
        : testAcknowledgement(target, 'eis.run1', 'mode');
    },
  }),
);

import {
  ACTIONS,
  CONTROL_CODES,
  CONTROL_NAMES,
  decodeState,
  PROFILE_TRAITS,
  requestFor,
  type Action,
  type ControlGroup,
  type ElementKind,
  type StateOf,
} from '@gwanje/protocol';
import { isRoute, type Element } from '@gwanje/territory';
import { demand, fewOf, note, pass, POLLED, skip, type Check, type Outcome } from '../check';
import type { Trial } from '../trial';

const EFFECT_WITHIN_MS = 15_000;
/** An interlocking may have its reasons to refuse one element. */
const ELEMENTS_TRIED = 3;

/** How one control code is tried: an action, and another that undoes it. */
interface Exercise {
  /** The kind of element that shows the effect. */
  kind: ElementKind;
  /** The first is sent to an element that is off, and the second to one that is on. */
  actions: readonly [on: Action, off: Action];
  /** Undefined for a state that is neither. */
  isOn(raw: number): boolean | undefined;
  /** Whether the interlocking has no reason that we can see to refuse. */
  ready?(element: Element, raw: number, trial: Trial): boolean;
  /** Refusal may rest on things that we cannot see. */
  mayRefuse?: boolean;
}

const exercise = <Kind extends ElementKind>(
  kind: Kind,
  actions: Exercise['actions'],
  isOn: (state: StateOf<Kind>) => boolean | undefined,
  rest: Partial<Exercise> = {},
): Exercise => ({ kind, actions, isOn: (raw) => isOn(decodeState(kind, raw)), ...rest });

const trackIsFree = (raw = 0): boolean => {
  const { occupied, routeLocked, failed } = decodeState('track', raw);
  return !occupied && !routeLocked && !failed;
};

const routeIsFree: Exercise['ready'] = (route, raw, { station, states }) =>
  isRoute(route) &&
  !decodeState('route', raw).set &&
  route.tracks.every((track) => track.station !== station.code || trackIsFree(states.get(track.id)));

const EXERCISES: Partial<Record<ControlGroup, Exercise>> = {
  switch: exercise(
    'switch',
    ['switch.reverse', 'switch.normal'],
    ({ position }) => (position ? position === 'reverse' : undefined),
    {
      ready: (_, raw) => !decodeState('switch', raw).locked && !decodeState('switch', raw).failed,
    },
  ),
  route: exercise('route', ['route.set', 'route.cancel'], ({ set }) => set, { ready: routeIsFree }),
  shuntRoute: exercise('shuntRoute', ['route.set', 'route.cancel'], ({ set }) => set, { ready: routeIsFree }),
  blockDirection: exercise(
    'blockDirection',
    ['block.depart', 'block.cancel'],
    (state) => state.requested || state.approved,
    {
      ready: (_, raw) => raw === 0,
      mayRefuse: true,
    },
  ),
  shuntLamps: exercise('power', ['shuntLamps.off', 'shuntLamps.on'], ({ shuntLampsOff }) => shuntLampsOff),
  allStop: exercise('allStop', ['allStop.set', 'allStop.release'], ({ on }) => on),
  heater: exercise('heater', ['heater.on', 'heater.off'], ({ running }) => running),
};

async function send({ main }: Trial, action: Action, element: Element): Promise<void> {
  const request = requestFor(action, element);
  if (request) await main.ask(request);
}

const elementsOf = ({ station }: Trial, kind: ElementKind): Element[] =>
  station.elements.filter((element) => element.kind === kind);

function modeOf(trial: Trial): StateOf<'mode'> {
  return decodeState('mode', trial.states.get(elementsOf(trial, 'mode')[0]?.id ?? 0) ?? 0);
}

const inControl = (trial: Trial): boolean =>
  modeOf(trial)[PROFILE_TRAITS[trial.link.profile].controlMode ?? 'ctc'];

async function tryMode(trial: Trial): Promise<Outcome> {
  const rc = trial.link.profile === 'concentrator';
  const [mode] = elementsOf(trial, 'mode');
  const requested = modeOf(trial)[rc ? 'rcRequested' : 'ctcRequested'];
  if (mode) await send(trial, rc ? 'mode.approveRc' : 'mode.approveCtc', mode);
  if (!requested) return pass('The approval was acknowledged. The station had asked for no change of mode.');
  demand(
    await trial.main.pollUntil(() => inControl(trial), EFFECT_WITHIN_MS),
    'The station asked for a change of mode, and did not make it when approved.',
  );
  return pass('The station asked for a change of mode, and made it when approved.');
}

/** For controls that show no effect on a healthy station. */
async function tryHarmless(trial: Trial, action: Action, kind: ElementKind): Promise<Outcome> {
  const [element] = elementsOf(trial, kind);
  if (!element) return skip(`The station has no ${kind} element.`);
  await send(trial, action, element);
  return pass(`"${ACTIONS[action].name.en}" was acknowledged.`);
}

async function tryExercise(trial: Trial, { kind, actions, mayRefuse, ...judge }: Exercise): Promise<Outcome> {
  const { main, states } = trial;
  const rawOf = ({ id }: Element): number => states.get(id) ?? 0;
  const elements = elementsOf(trial, kind);
  const [anyone] = elements;
  if (!anyone) return skip(`The station has no ${kind} element.`);
  const held = elementsOf(trial, 'allStop').some((element) => decodeState('allStop', rawOf(element)).on);
  if (held && actions[0] === 'route.set')
    return skip('All signals are held at stop, so no route may be set (3.7 14).');

  const ready = elements.filter(
    (each) => judge.isOn(rawOf(each)) !== undefined && (judge.ready?.(each, rawOf(each), trial) ?? true),
  );
  if (!inControl(trial) || ready.length === 0) {
    // Asks for the state that it is in already.
    await send(trial, actions[judge.isOn(rawOf(anyone)) ? 0 : 1], anyone);
    const why = inControl(trial) ? `no ${kind} is free` : 'the station is not under our control';
    return note(`The control was acknowledged, but its effect was not tested: ${why}.`);
  }

  const tried = ready.slice(0, ELEMENTS_TRIED);
  for (const element of tried) {
    const wasOn = judge.isOn(rawOf(element));
    const [there, back] = wasOn ? ([actions[1], actions[0]] as const) : actions;
    await send(trial, there, element);
    const acted = await main.pollUntil(() => judge.isOn(rawOf(element)) === !wasOn, EFFECT_WITHIN_MS);
    await send(trial, back, element);
    if (!acted) continue;
    const restored = await main.pollUntil(() => judge.isOn(rawOf(element)) === wasOn, EFFECT_WITHIN_MS);
    const [first, second] = [there, back].map((action) => `"${ACTIONS[action].name.en}"`);
    return restored
      ? pass(`${element.name} showed ${first}, and then ${second}.`)
      : note(`${element.name} showed ${first}, but not yet ${second}. Put it back at the station.`);
  }
  const finding = `The control was acknowledged, but no update showed an effect on ${fewOf(tried.map(({ name }) => name))}.`;
  demand(mayRefuse, finding);
  return note(finding);
}

/** The ten controls of 3.6.1, each confirmed by its indication where it has one (4.4.1 2). */
export const CONTROL_CHECKS: Check[] = (Object.keys(CONTROL_CODES) as ControlGroup[]).map((group) => ({
  id: `control-${group}`,
  test: '4.4.1',
  clause: `3.6.1 ${CONTROL_CODES[group]}`,
  title: { en: `Control: ${CONTROL_NAMES[group].en}`, ko: CONTROL_NAMES[group].ko },
  profiles: CONTROL_CODES[group] >= CONTROL_CODES.track ? ['concentrator'] : POLLED,
  bench: true,
  async run(trial) {
    await trial.main.drain();
    await trial.main.scanAll();
    await trial.main.drain();
    const known = EXERCISES[group];
    if (known) return tryExercise(trial, known);
    if (group === 'mode') return tryMode(trial);
    return group === 'track'
      ? tryHarmless(trial, 'track.resetFault', 'track')
      : tryHarmless(trial, 'eis.run1', 'mode');
  },
}));

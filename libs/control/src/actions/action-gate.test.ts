import { rightsOf } from '@gwanje/contract';
import { expect, test } from 'vitest';
import { TestCentre, TWO_STATIONS } from '../testing/test-centre';
import { ACTION_RIGHTS, type ActionName } from './actions';

const WITH_AREA = `${TWO_STATIONS}areas: [{ name: west, stations: [YSU] }, { name: east, stations: [SWN, GSU] }]`;
const MOVE_SWITCH = { id: 'one', request: { station: 'YSU', element: '21', action: 'switch.reverse' } };
const SWITCH_AUTO = { command: { action: 'station.on', station: 'YSU' } };
const SUPERVISOR = { user: 'lee', rights: rightsOf('supervisor') };

/** A dispatcher that accepts whatever the gate lets through, unless it is given a refusal. */
const centreWith = (refusal?: object) => {
  const centre = new TestCentre(WITH_AREA, {}, undefined, {
    switchAuto: () => refusal,
    changeStack: () => refusal ?? {},
    findRemedy: () => ({ station: 'YSU', changes: [] }),
    conflicts: () => ({ items: [] }),
  });
  centre.goLive('YSU');
  return centre;
};
const holderOf = (centre: TestCentre) => centre.ledger.of('area').get('west')?.holder;

const AT_A_STATION: [ActionName, object][] = [
  ['switchAuto', SWITCH_AUTO],
  ['changeStack', { station: 'YSU', command: { action: 'clear' } }],
  ['acceptRemedy', { acceptance: {} }],
];

test.each(
  Object.keys(ACTION_RIGHTS).filter(
    (name) => !['submitCommand', 'recordAccountEvent'].includes(name),
  ) as ActionName[],
)('a viewer is refused %s, and nothing changes', (name) => {
  const centre = centreWith();
  const before = centre.facts.length;
  const { refusal } = centre.perform(
    name,
    { ...SWITCH_AUTO, station: 'YSU' },
    { user: 'choi', rights: rightsOf('viewer') },
  );
  expect([refusal.code, centre.facts.length]).toEqual(['forbidden', before]);
});

test("a viewer's command is refused on the record", () => {
  const centre = centreWith();
  centre.perform('submitCommand', MOVE_SWITCH, { user: 'choi', rights: rightsOf('viewer') });
  expect(centre.of('command')).toMatchObject([
    { command: { user: 'choi', status: 'refused', explanation: { code: 'forbidden' } } },
  ]);
});

test.each(AT_A_STATION)('%s needs the area, which a supervisor takes by acting', (name, request) => {
  const centre = centreWith();
  expect(centre.perform(name, request, { user: 'kim', rights: rightsOf('operator') }).refusal.code).toBe(
    'area',
  );
  expect(holderOf(centre)).toBeNull();
  expect(centre.perform(name, request, SUPERVISOR)?.refusal).toBeUndefined();
  expect(holderOf(centre)).toBe('lee');
});

test('a supervisor whose action is refused takes no area', () => {
  const centre = centreWith({ refused: 'mode.auto' });
  expect(centre.perform('switchAuto', SWITCH_AUTO, SUPERVISOR).refusal.code).toBe('mode');
  expect(holderOf(centre)).toBeNull();
});

test('history shows a supervisor taking the area before the command', () => {
  const centre = centreWith();
  const before = centre.facts.length;
  centre.perform('submitCommand', MOVE_SWITCH, SUPERVISOR);
  expect(centre.facts.slice(before).map(({ type }) => type)).toEqual(['area', 'command']);
});

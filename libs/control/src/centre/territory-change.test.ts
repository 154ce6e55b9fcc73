import { RailwayState, rightsOf, tagRequestSchema, trainCommandSchema } from '@gwanje/contract';
import { expect, test } from 'vitest';
import { findOrphans } from '../orphans';
import { TestCentre, territoryOf, TWO_STATIONS } from '../testing/test-centre';

const LARGER_SWN = TWO_STATIONS.replace(
  'name: 신원, elements: [',
  'name: 신원, elements: [{ kind: track, name: 5T }, ',
);

function withTrain() {
  const centre = TestCentre.live();
  centre.show('YSU 21T', { occupied: true, routeLocked: true });
  centre.perform('correctTrainNumber', {
    command: trainCommandSchema.parse({ action: 'insert', number: 'A1', station: 'YSU', track: '21T' }),
  });
  return centre;
}

test('only the stations of a changed link become unknown, to the rules and to whoever folds the facts', () => {
  const centre = TestCentre.live();
  const before = centre.facts.length;
  centre.change(LARGER_SWN);
  const railway = new RailwayState(['YSU', 'SWN', 'GSU'], 'starting', 0);
  for (const fact of centre.facts) railway.apply(fact);
  expect([...railway.stations.values()].map(({ status }) => status.live)).toEqual([true, false, false]);
  expect(centre.facts.map(({ seq }) => seq)).toEqual(centre.facts.map((_, index) => index + 1));
  expect(centre.facts.slice(before).map(({ type }) => type)).toEqual([
    'territory',
    'ledger',
    'picture',
    'link',
    'link',
  ]);
  expect(centre.submit('YSU 21', 'switch.reverse').status).toBe('queued');
  expect(centre.submit('SWN 21', 'switch.reverse').explanation.code).toBe('link-down');
});

test('a command goes on to its confirmation, unless its station is interrupted', () => {
  const centre = TestCentre.live();
  const [kept, broken] = [centre.send('YSU 21', 'switch.reverse'), centre.send('SWN 21', 'switch.reverse')];
  centre.change(LARGER_SWN);
  centre.show('YSU 21', { reverse: true });
  expect([centre.status(kept), centre.status(broken)]).toEqual(['confirmed', 'unknown: territory-changed']);
});

test('a train at an unchanged station keeps its number, in no doubt, and steps on', () => {
  const centre = withTrain();
  centre.show('YSU 1A-1T', { set: true });
  centre.show('YSU 1T', { routeLocked: true });
  centre.change(LARGER_SWN);
  centre.show('YSU 1T', { occupied: true, routeLocked: true });
  centre.show('YSU 21T', {});
  centre.pass(5000);
  expect([...centre.ledger.of('train').values()]).toMatchObject([{ number: 'A1', track: '1T', doubt: null }]);
});

test('tags and numbers are orphans only where their element has gone', () => {
  const centre = withTrain();
  const request = tagRequestSchema.parse({ station: 'YSU', element: '2T', type: 'block', text: 'works' });
  centre.perform('placeTag', { request }, { user: 'kim', rights: rightsOf('operator') });
  const orphans = (text: string) =>
    findOrphans(centre.ledger.snapshot(), territoryOf(text)).map((each) => each.text);
  expect(orphans(LARGER_SWN)).toEqual([]);
  expect(orphans(TWO_STATIONS.replaceAll('21T', '23T').replaceAll('2T', '9T'))).toEqual(['works', 'A1']);
});

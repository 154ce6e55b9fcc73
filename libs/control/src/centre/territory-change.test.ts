import { Railway, rightsOf, tagRequestSchema, trainCommandSchema } from '@gwanje/contract';
import { expect, test } from 'vitest';
import { findOrphans } from '../orphans';
import { TestCentre, territoryOf, TWO_STATIONS } from '../testing/test-centre';

const LARGER_SWN = TWO_STATIONS.replace(
  'name: 신원, elements: [',
  'name: 신원, elements: [{ kind: track, name: 5T }, ',
);

function withTrain() {
  const room = TestCentre.live();
  room.show('YSU 21T', { occupied: true, routeLocked: true });
  room.perform('correctTrainNumber', {
    command: trainCommandSchema.parse({ action: 'insert', number: 'A1', station: 'YSU', track: '21T' }),
  });
  return room;
}

test('only the stations of a changed link become unknown, to the rules and to whoever folds the facts', () => {
  const room = TestCentre.live();
  const before = room.facts.length;
  room.change(LARGER_SWN);
  const railway = new Railway(['YSU', 'SWN', 'GSU'], 'starting', 0);
  for (const fact of room.facts) railway.apply(fact);
  expect([...railway.stations.values()].map(({ status }) => status.live)).toEqual([true, false, false]);
  expect(room.facts.map(({ seq }) => seq)).toEqual(room.facts.map((_, index) => index + 1));
  expect(room.facts.slice(before).map(({ type }) => type)).toEqual([
    'territory',
    'ledger',
    'picture',
    'link',
    'link',
  ]);
  expect(room.submit('YSU 21', 'switch.reverse').status).toBe('queued');
  expect(room.submit('SWN 21', 'switch.reverse').explanation.code).toBe('link-down');
});

test('a command goes on to its confirmation, unless its station is interrupted', () => {
  const room = TestCentre.live();
  const [kept, broken] = [room.send('YSU 21', 'switch.reverse'), room.send('SWN 21', 'switch.reverse')];
  room.change(LARGER_SWN);
  room.show('YSU 21', { reverse: true });
  expect([room.status(kept), room.status(broken)]).toEqual(['confirmed', 'unknown: territory-changed']);
});

test('a train at an unchanged station keeps its number, in no doubt, and steps on', () => {
  const room = withTrain();
  room.show('YSU 1A-1T', { set: true });
  room.show('YSU 1T', { routeLocked: true });
  room.change(LARGER_SWN);
  room.show('YSU 1T', { occupied: true, routeLocked: true });
  room.show('YSU 21T', {});
  room.pass(5000);
  expect([...room.ledger.of('train').values()]).toMatchObject([{ number: 'A1', track: '1T', doubt: null }]);
});

test('tags and numbers are orphans only where their element has gone', () => {
  const room = withTrain();
  const request = tagRequestSchema.parse({ station: 'YSU', element: '2T', type: 'block', text: 'works' });
  room.perform('placeTag', { request }, { user: 'kim', rights: rightsOf('operator') });
  const orphans = (text: string) =>
    findOrphans(room.ledger.snapshot(), territoryOf(text)).map((each) => each.text);
  expect(orphans(LARGER_SWN)).toEqual([]);
  expect(orphans(TWO_STATIONS.replaceAll('21T', '23T').replaceAll('2T', '9T'))).toEqual(['works', 'A1']);
});

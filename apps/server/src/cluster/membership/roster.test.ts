import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EMPTY_ROSTER, removeMembers, reviseRoster, type Roster, type RosterMember } from './roster';

const LINKS = Array.from({ length: 90 }, (_, index) => ({ key: `L${index}`, serial: index === 0 }));

const member = (name: string, more: Partial<RosterMember> = {}): RosterMember => ({
  name,
  roles: ['field', 'control', 'web'],
  territory: 1,
  serial: [],
  settled: true,
  ...more,
});

function settle(roster: Roster, members: RosterMember[]): Roster {
  for (let round = 0; round < 3; round++)
    for (const each of members) roster = reviseRoster(roster, each.name, each, LINKS);
  return roster;
}

const share = ({ links }: Roster, id: string) => Object.keys(links).filter((key) => links[key] === id);

test('links are shared among field nodes, and a serial link goes only where its port is', () => {
  const members = [
    member('w', { roles: ['web'] }),
    member('a'),
    member('b'),
    member('c', { serial: ['L0'] }),
  ];
  const roster = settle(EMPTY_ROSTER, members);
  expect(roster.control).toBe('a');
  expect(share(roster, 'w')).toEqual([]);
  for (const id of 'abc') expect(share(roster, id).length).toBeGreaterThan(15);
  expect(roster.links.L0).toBe('c');

  const after = settle(removeMembers(roster, ['c']), members.slice(0, 3));
  expect(Object.keys(after.links)).toHaveLength(89);
  expect(after.links.L0).toBeUndefined();
  for (const id of 'ab') expect(share(after, id)).toEqual(expect.arrayContaining(share(roster, id)));
});

test('a node that has only just joined takes no links from a healthy node', () => {
  const alone = settle(EMPTY_ROSTER, [member('a')]);
  expect(share(settle(alone, [member('b', { settled: false }), member('a')]), 'b')).toEqual([]);
});

test('nothing is claimed while field nodes run different territories', () => {
  const one = reviseRoster(EMPTY_ROSTER, 'a', member('a'), []);
  expect(reviseRoster(one, 'b', member('b', { territory: 2 }), LINKS).links).toEqual({});
});

test('no revision ever takes a link or control from another node', () => {
  const step = fc.record({
    id: fc.constantFrom(...'abcd'),
    settled: fc.boolean(),
    territory: fc.nat(1),
    dies: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 20 }), (steps) => {
      let roster = EMPTY_ROSTER;
      for (const { id, dies, ...rest } of steps) {
        const next = dies ? removeMembers(roster, [id]) : reviseRoster(roster, id, member(id, rest), LINKS);
        for (const other of 'abcd'.replace(id, '')) {
          expect(share(next, other)).toEqual(share(roster, other));
          expect(next.control === other).toBe(roster.control === other);
        }
        roster = next;
      }
    }),
    { seed: 9, numRuns: 50 },
  );
});

import { areaCommandSchema, describeFact, rightsOf, type Role, tagRequestSchema } from '@gwanje/contract';
import { expect, test } from 'vitest';
import { TestCentre, TWO_STATIONS } from '../testing/test-centre';

const TERRITORY = `${TWO_STATIONS}areas: [{ name: west, stations: [YSU] }, { name: east, stations: [SWN, GSU] }]`;
const ROLES: Record<string, Role> = {
  kim: 'operator',
  lee: 'operator',
  han: 'supervisor',
  park: 'maintainer',
};

function staffed(centre = TestCentre.live(TERRITORY)) {
  const actor = (user: string) => ({ user, rights: rightsOf(ROLES[user]!) });
  return {
    centre,
    actor,
    /** Gives the code of the refusal, if any. */
    does: (user: string, action: string, area = 'west', more = {}) =>
      centre.perform(
        'changeArea',
        { command: areaCommandSchema.parse({ action, area, ...more }) },
        actor(user),
      )?.refusal.code,
    commands(user: string, place = 'YSU 21', action = 'switch.reverse') {
      centre.actor = actor(user);
      return centre.submit(place, action).explanation?.code;
    },
    holders: () => [...centre.ledger.of('area').values()].map(({ holder }) => holder),
  };
}

test('only the holder commands an area, and a refusal is on record', () => {
  const { centre, does, commands } = staffed();
  expect(commands('kim')).toBe('area');
  expect(does('kim', 'take')).toBeUndefined();
  expect([commands('kim'), commands('lee'), commands('han')]).toEqual([undefined, 'area', 'area']);
  expect([commands('kim', 'SWN 21'), does('lee', 'take'), does('lee', 'release')]).toEqual([
    'area',
    'area',
    'area',
  ]);
  expect(centre.of('command').at(-2)?.command.explanation?.text.en).toBe('Area west is held by kim');
});

test('a supervisor who commands a free area takes it; a maintainer may only mend links; the centre is not bound', () => {
  const { centre, commands, holders } = staffed();
  expect([commands('han'), ...holders()]).toEqual([undefined, 'han', null]);
  expect([commands('park'), commands('park', 'YSU', 'link.baseScan')]).toEqual(['forbidden', undefined]);
  centre.actor = { user: 'AUTO' };
  expect(centre.submit('YSU 4A-3T', 'route.set').status).toBe('queued');
});

test('a handover passes control only when accepted, and records what was open', () => {
  const { centre, actor, does, commands, holders } = staffed();
  does('kim', 'take');
  commands('kim');
  centre.show('YSU 1T', { failed: true });
  centre.show('SWN 21', { failed: true });
  const request = tagRequestSchema.parse({ station: 'YSU', element: '2T', type: 'block', text: 'works' });
  centre.perform('placeTag', { request }, actor('park'));

  expect([does('lee', 'request'), does('lee', 'accept')]).toEqual([undefined, 'not-offered']);
  does('kim', 'offer', 'west', { to: 'lee', note: 'mind 1T' });
  expect([does('han', 'accept'), does('han', 'decline'), holders()[0]]).toEqual([
    'not-offered',
    'not-offered',
    'kim',
  ]);
  does('lee', 'accept');
  expect([holders()[0], commands('kim')]).toEqual(['lee', 'area']);
  expect(describeFact(centre.of('area').at(-1)!).en).toBe(
    'Area west handed over from kim to lee. Open: 1 alarms, 1 tags, 1 commands',
  );
});

test('a declined offer can no longer be accepted', () => {
  const { does } = staffed();
  does('kim', 'take');
  does('kim', 'offer', 'west', { to: 'lee' });
  expect([does('kim', 'decline'), does('lee', 'accept')]).toEqual([undefined, 'not-offered']);
});

test('only a supervisor seizes an area, and says why', () => {
  const { centre, does, holders } = staffed();
  does('kim', 'take');
  expect(does('lee', 'seize', 'west', { reason: 'mine' })).toBe('forbidden');
  does('han', 'seize', 'west', { reason: 'taken ill' });
  expect(holders()[0]).toBe('han');
  expect(centre.of('area').at(-1)).toMatchObject({ was: 'kim', user: 'han', reason: 'taken ill' });
});

test('merged areas change hands together, also after a restart, until they are split', () => {
  const evening = staffed();
  evening.does('kim', 'take');
  evening.does('lee', 'take', 'east');
  expect(evening.does('kim', 'merge', 'east', { into: 'west' })).toBe('forbidden');
  evening.does('han', 'merge', 'east', { into: 'west' });
  expect([evening.holders(), evening.does('han', 'merge', 'west', { into: 'east' })]).toEqual([
    ['kim', 'kim'],
    'area-merged',
  ]);

  const { does, holders } = staffed(evening.centre.restarted(TERRITORY));
  does('kim', 'offer', 'east', { to: 'lee' });
  does('lee', 'accept');
  expect(holders()).toEqual(['lee', 'lee']);
  does('lee', 'split');
  does('lee', 'release', 'east');
  expect(holders()).toEqual(['lee', null]);
});

test('an area raises an alarm after a minute with no holder, or with its holder away', () => {
  const { centre, does } = staffed();
  const unwatched = () => centre.alarms.filter(({ active }) => active).map(({ text }) => text.en);
  const watch = (seconds: number, ...users: string[]) => {
    for (let second = 0; second < seconds; second++) {
      centre.host.handle({ type: 'presence', users });
      centre.pass(1000);
    }
  };
  does('kim', 'take');
  watch(59, 'kim');
  expect(unwatched()).toEqual([]);
  watch(5, 'kim');
  expect(unwatched()).toEqual(['Area east is not watched: nobody holds it']);
  does('lee', 'take', 'east');
  watch(75, 'lee');
  expect(unwatched()).toEqual(['Area west is not watched: kim has no console open']);
});

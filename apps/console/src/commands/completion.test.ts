import { ACTION_NAMES } from '@gwanje/protocol';
import { expect, test } from 'vitest';
import { JUNGANG, territoryOf } from '../testing/railway';
import { CENTRE_ACTIONS } from './centre-actions';
import { maySubmit, splitLine, suggest } from './completion';
import { phrasesOf } from './phrases';

function typing(line: string, shown = 'DSO', { headings, stations } = JUNGANG) {
  const heading = splitLine(line, headings).named ?? headings.find(({ code }) => code === shown)!;
  const station = stations.find(({ code }) => code === heading.code)!;
  return suggest(line, headings, heading, phrasesOf(station, stations, heading.link));
}

/** What Enter would do. */
function entering(...args: Parameters<typeof typing>) {
  const all = typing(...args);
  const [first] = all;
  if (!first) return 'nothing';
  if (!maySubmit(first, all, false)) return `complete ${first.text}`;
  const { station, intent, element } = first;
  return [intent?.action ?? 'show', station.code, element?.name].join(' ').trim();
}

test.each([
  ['YSU 1A 1T', 'route.set YSU 1A-1T'],
  ['  ysu   1a 1t ', 'route.set YSU 1A-1T'],
  ['양수 1A 1T 진로 취소', 'route.cancel YSU 1A-1T'],
  ['양수 21 반위 전환'.normalize('NFD'), 'switch.reverse YSU 21'],
  ['Yangsu 1A-1T cancel', 'route.cancel YSU 1A-1T'],
  ['YSU 21 switch.normal', 'switch.normal YSU 21'],
  ['YSU mode.toLocal', 'mode.toLocal YSU'],
  ['YSU 1A 1T stack', 'stack.add YSU 1A-1T'],
  ['양수 1A-1T 진로 예약', 'stack.add YSU 1A-1T'],
  ['YSU stack resume', 'stack.resume YSU'],
  ['YSU AUTO off', 'auto.off YSU'],
  ['양수 자동 진로 켜기', 'auto.on YSU'],
  ['YSU auto o', 'complete YSU auto on'],
  ['1A 2T', 'route.set DSO 1A-2T'],
  ['YSU', 'show YSU'],
  ['yangs', 'show YSU'],
  ['YSU 21T', 'show YSU 21T'],
  ['YSU 1A-1T', 'show YSU 1A-1T'],
  ['YSU 1A 1', 'complete YSU 1A 1T'],
  ['YSU 21 rev', 'complete YSU 21 reverse'],
  ['YSU tolocal', 'complete YSU mode.toLocal'],
  ['YSU 1A 9T', 'nothing'],
  ['YSU heat-w on', 'nothing'],
  ['', 'nothing'],
])('"%s" means %s', (line, meaning) => expect(entering(line)).toBe(meaning));

test('every action can be typed at some station of the demo', () => {
  const actions = JUNGANG.stations.flatMap((station, index) =>
    phrasesOf(station, JUNGANG.stations, JUNGANG.headings[index]!.link).flatMap(
      ({ intent }) => intent?.action ?? [],
    ),
  );
  expect(new Set(actions)).toEqual(new Set([...ACTION_NAMES, ...Object.keys(CENTRE_ACTIONS)]));
});

test('two routes with the same ends are told apart by name, and Enter never guesses between them', () => {
  const route = { kind: 'route', signal: 'Up home', tracks: ['1T'] };
  const elements = [
    { kind: 'mode', name: 'MODE' },
    { kind: 'mainSignal', name: 'Up home' },
    { kind: 'track', name: '1T' },
    { ...route, name: 'direct' },
    { ...route, name: 'by the loop' },
  ];
  const links = [{ name: 'A', profile: 'ldts-eis', stations: [{ code: 'A' }], main: 'tcp://127.0.0.1:7001' }];
  const territory = territoryOf({
    format: 1,
    name: 'Two ways',
    stations: [{ code: 'A', name: 'Far Side', elements }],
    links,
  });
  expect(entering('far side up home 1T', 'A', territory)).toBe('complete A direct set');
  expect(entering('A by the loop set', 'A', territory)).toBe('route.set A by the loop');
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { diffTerritories, interruptedStations } from './diff';
import { readTerritory } from './read';

const example = (name: string) =>
  readFileSync(new URL(`../../../examples/${name}.yaml`, import.meta.url), 'utf8');
const read = (text: string) => readTerritory(text).territory!;

const PLAIN = `
format: 1
name: Line
stations:
  - code: A
    elements:
      - { kind: mode, name: MODE }
      - { kind: switch, name: "21" }
      - { kind: mainSignal, name: 1A }
      - { kind: route, name: R, signal: 1A, tracks: [1T, B/2T], switches: { "21": normal } }
      - { kind: track, name: 1T }
  - { code: B, elements: [{ kind: mode, name: MODE }, { kind: track, name: 2T }] }
links:
  - { name: a, profile: ldts-eis, stations: [{ code: A }], main: "tcp://127.0.0.1:7001" }
  - { name: b, profile: ldts-eis, stations: [{ code: B }], main: "tcp://127.0.0.1:7002" }
`;

function changes(from: string, to: string) {
  const [before, after] = [read(PLAIN), read(PLAIN.replace(from, to))];
  const said = diffTerritories(before, after).map(({ change, name, fields }) =>
    [change, name, ...fields.map((field) => `${field.name}: ${field.before} > ${field.after}`)].join(' '),
  );
  return { said, interrupted: interruptedStations(before, after) };
}

test('a file that is saved again has no differences', () => {
  const text = example('jungang');
  expect(diffTerritories(read(text), read(`# a comment\n${text.replaceAll('\n', '\r\n')}`))).toEqual([]);
});

test('a change to interlocking data is reported by name, and interrupts nothing', () => {
  expect(changes('normal', 'reverse')).toEqual({
    said: ['changed R switches: 21 normal > 21 reverse'],
    interrupted: [],
  });
});

test("a new element moves the IDs after it and interrupts its station, but changes no other station's route", () => {
  expect(
    changes('{ kind: track, name: 2T }', '{ kind: switch, name: "5" }, { kind: track, name: 2T }'),
  ).toEqual({
    said: ['added 5', 'changed 2T id: 1 > 2'],
    interrupted: ['B'],
  });
});

test('a link that changes or goes interrupts only its own stations', () => {
  expect(changes('7001', '7003').interrupted).toEqual(['A']);
  expect(changes(PLAIN.split('\n').at(-2)!, '')).toEqual({ said: ['removed b'], interrupted: ['B'] });
});

test('areas are checked', () => {
  const { problems } = readTerritory(
    `${PLAIN}areas: [{ name: x, stations: [A, C] }, { name: x, stations: [A] }]`,
  );
  expect(problems.map(({ message }) => message).sort()).toEqual([
    'in no area, so any operator may command them: B',
    'station A is already in area "x"',
    'there is a second area named "x"',
    'there is no station C',
  ]);
});

import { expect, test } from 'vitest';
import { readTerritory } from '../read';

function read(link: string) {
  const { territory, problems } = readTerritory(`format: 1
name: T
stations:
  - code: A
    elements:
      - { kind: mode, name: MODE }
      - { kind: switch, name: 21 }
      - { kind: mainSignal, name: 1A }
      - { kind: shuntSignal, name: 1A }
      - { kind: track, name: 1T }
      - { kind: track, name: 2T }
links:
  - { name: L, stations: [{ code: A }], main: 'tcp-listen://127.0.0.1:7001', ${link} }
`);
  return { terms: territory?.links[0]?.terms, messages: problems.map(({ message }) => message) };
}
const withChart = (profile: string, indications: string, more = '') =>
  `profile: ${profile}, chart: { indications: [${indications}]${more} }`;
const TRACK = '{ element: 1T, shows: occupied }';

test('each code follows the previous one, published ones need no flag, and a spare keeps its place', () => {
  const entries =
    '{ code: CTC }, { code: XYZ }, { at: 0x100, code: SNI, element: 21 }, { shows: occupied, elements: [1T, 2T] }';
  const { terms, messages } = read(
    withChart('ktcs-2', entries, ', controls: [{ action: switch.reverse, element: 21 }]'),
  );
  expect(messages).toEqual([]);
  expect(terms?.chart).toMatchObject({
    indications: [
      { at: 1, code: 'CTC', shows: { id: 0, mask: 0x04, whenSet: 0x04 } },
      { at: 2, code: 'XYZ' },
      { at: 256, shows: { id: 1, mask: 0x01, whenSet: 0x01 } },
      { at: 257, shows: { id: 4, mask: 0x01, whenSet: 0 } },
      { at: 258, shows: { id: 5 } },
    ],
    controls: [{ at: 1, control: { code: 2, id: 1, state: 2 } }],
    elements: [
      [0, 0],
      [1, 0],
      [4, 3],
      [5, 3],
    ],
  });
});

test('a byte map fills bit after bit, and a whole byte takes the next that is free', () => {
  const entries =
    '{ at: 2, bit: 7, shows: occupied, inverted: true, elements: [1T, 2T] }, { element: 21, shows: byte }, { shows: ctc }';
  expect(read(withChart('ifc', entries, ', twcs: [2T]')).terms?.chart).toMatchObject({
    indications: [
      { at: 2, bit: 7, shows: { whenSet: 1 } },
      { at: 3, bit: 0 },
      { at: 4, shows: { mask: 0xff } },
      { at: 5, bit: 0 },
    ],
    twcs: [5],
  });
});

test("Type I numbers each type of code apart, as the paper's table 2 does", () => {
  const entries =
    '{ code: TC1853A, element: 1T }, { code: TTC1853, totals: [1T, 2T] }, { code: TC1853B, element: 2T }';
  const { indications } = read(withChart('ktcs-1', entries)).terms!.chart!;
  expect(indications).toMatchObject([{ at: 0x10001 }, { at: 0x20001, totals: [4, 5] }, { at: 0x10002 }]);
});

test('settings have their defaults, and take numbers in hex and words', () => {
  const { terms } = read(
    `settings: { all: 0x7E, request: '0x7D', check: negatedSum }, ${withChart('a-type', TRACK)}`,
  );
  expect(terms?.settings).toEqual({ request: 0x7d, control: 0x42, trainNumber: 0x43, all: 0x7e, check: 2 });
});

test.each([
  ['profile: ifc', 'link "L" has no chart, so one is made up that fits only the simulator'],
  [withChart('ldts-eis', TRACK), 'ldts-eis goes by element IDs, and takes no chart'],
  [
    'profile: ldts-eis-draft, settings: { all: 1 }',
    'ldts-eis-draft has no settings; its CRC and byte order are in "dialect"',
  ],
  [
    `settings: { linkTst: 9 }, ${withChart('ifc', TRACK)}`,
    '"linkTst" is not a setting of ifc; did you mean "linkTest"?',
  ],
  [`settings: { id: 256 }, ${withChart('ifc', TRACK)}`, '"id" must be a whole number from 0 to 255'],
  [`settings: { crcOrder: big }, ${withChart('ifc', TRACK)}`, '"crcOrder" must be one of low, high'],
  [
    `settings: { twc: 1 }, ${withChart('ifc', TRACK)}`,
    '"twc" has the same code as "linkTest"; give each function its own',
  ],
  [
    `settings: { all: 0x10 }, ${withChart('a-type', TRACK)}`,
    '"all" cannot be 16, which is a character of the handshake',
  ],
  [`standby: 'tcp://127.0.0.1:7002', ${withChart('ktcs-2', TRACK)}`, 'ktcs-2 runs on one line'],
  [withChart('ifc', ''), 'the chart shows no element'],
  [withChart('ifc', '{ element: 9T, shows: occupied }'), 'station A has no element "9T"'],
  [withChart('ifc', '{ element: 1T }'), '"shows" is missing: say which flag of the element this is'],
  [
    withChart('ifc', '{ element: 1T, shows: normal }'),
    'track "1T" shows no "normal"; it has occupied, routeLocked, signalCleared, failed, releasable',
  ],
  [
    withChart('ifc', '{ element: 1A, shows: proceed }'),
    '"1A" is both a mainSignal and a shuntSignal; say which with "kind"',
  ],
  [
    withChart('ifc', '{ element: 1T, shows: failed }'),
    'the chart has track "1T", but no entry that shows "occupied" for it',
  ],
  [withChart('ifc', `${TRACK}, ${TRACK}`), '"occupied" of track "1T" is in the chart already'],
  [withChart('ifc', `${TRACK}, { at: 0, element: 21, shows: byte }`), 'byte 0 is used twice'],
  [
    withChart('ifc', '{ at: 251, element: 21, shows: byte }'),
    'the chart goes past byte 250, the last that can be sent',
  ],
  [withChart('ifc', TRACK, ', controls: [{ action: mode.toLocal }]'), 'ifc carries no controls'],
  [
    withChart('ktcs-2', TRACK, ', controls: [{ action: allStop.set }]'),
    'allStop.set cannot be sent on ktcs-2 links',
  ],
  [
    withChart('ktcs-2', TRACK, ', controls: [{ action: route.set, element: 21 }]'),
    'switch "21" takes no route.set',
  ],
  [withChart('ktcs-1', '{ element: 1T }'), '"code" must begin with one of TC, TTC, IZC'],
])('%s', (link, message) => expect(read(link).messages).toEqual([message]));

test.each(['ktcs-2', 'ktcs-1', 'ifc', 'a-type', 'b-type'])(
  '%s makes up a chart for a link that has none',
  (profile) => {
    const shown = read(`profile: ${profile}`).terms?.chart?.elements.map(([id]) => id);
    expect(shown).toEqual(profile === 'ktcs-1' ? [4, 5] : [0, 1, 2, 3, 4, 5]);
  },
);

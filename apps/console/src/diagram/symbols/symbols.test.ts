import { ASPECT_FLAGS, ASPECTS } from '@gwanje/protocol';
import { describe, expect, test } from 'vitest';
import { COLOURS } from '../../theme/palette';
import {
  headingOf,
  JUNGANG,
  elementNamed,
  readingOf,
  sceneOf,
  stationOf,
  unknownReading,
} from '../../testing/railway';
import { distanceToSegment, segmentsOf } from '../layout/geometry';
import { planOfLine, planOfStation } from '../layout/diagram-plan';
import { equipmentLamps, lightOf, modeLamps } from './lamps';
import type { CanvasMark } from './marks';
import { stateMarks } from './scene-marks';

const SCALE = 40;
const YSU = stationOf('YSU');
const scene = sceneOf(planOfStation(JUNGANG.headings, headingOf('YSU')), SCALE);
const marksWith = (flags: Record<string, object>) =>
  stateMarks(scene, new Map([['YSU', readingOf(YSU, flags)]]));
const COLOUR_NAMES = new Map<unknown, string>(
  Object.entries(COLOURS).map(([name, colour]) => [colour, name]),
);

/** The colour of the first line through a point of the drawing. */
function colourAt(marks: CanvasMark[], x: number, y: number, flashing = false) {
  const point = { x: x * SCALE, y: y * SCALE };
  const through = (mark: CanvasMark) =>
    mark.shape === 'line' && segmentsOf(mark.points).some((stretch) => distanceToSegment(point, stretch) < 1);
  return COLOUR_NAMES.get(marks.find((mark) => !!mark.flashing === flashing && through(mark))?.stroke);
}

const textsOf = (marks: CanvasMark[]) => marks.flatMap((mark) => (mark.shape === 'text' ? mark.text : []));

// Switch 21 is at 10,0. Its normal leg runs on along y = 0, and its reverse leg climbs to 12,-2.
describe('a switch section', () => {
  const legs = (marks: CanvasMark[]) => [
    colourAt(marks, 9, 0),
    colourAt(marks, 12, 0),
    colourAt(marks, 11, -1),
  ];
  const gaps = (marks: CanvasMark[], flashing = false) => [
    colourAt(marks, 10.25, 0, flashing),
    colourAt(marks, 10.2, -0.2, flashing),
  ];

  test('is coloured only on the leg that is set, and has a gap in the other', () => {
    const normal = marksWith({ '21T': { occupied: true } });
    expect([legs(normal), gaps(normal)]).toEqual([
      ['stop', 'stop', 'idle'],
      ['stop', undefined],
    ]);
    const reverse = marksWith({ '21T': { routeLocked: true }, 21: { reverse: true } });
    expect([legs(reverse), gaps(reverse)]).toEqual([
      ['caution', 'idle', 'caution'],
      [undefined, 'caution'],
    ]);
  });

  test('shows a cleared signal before route locking, and a train before either', () => {
    const locked = { routeLocked: true, signalCleared: true };
    expect(colourAt(marksWith({ '21T': locked }), 9, 0)).toBe('proceed');
    expect(colourAt(marksWith({ '21T': { ...locked, occupied: true } }), 9, 0)).toBe('stop');
  });

  test('is red all over when occupied with no position to go by', () => {
    expect(legs(marksWith({ '21T': { occupied: true }, 21: {} }))).toEqual(['stop', 'stop', 'stop']);
  });

  test('flashes toward the side that it moves to', () => {
    const moving = marksWith({ 21: { movingReverse: true } });
    expect([gaps(moving), gaps(moving, true)]).toEqual([
      [undefined, undefined],
      [undefined, 'text'],
    ]);
  });

  test('flashes red on the side of a mismatch, or on both when neither is called', () => {
    expect(gaps(marksWith({ 21: { failed: true, calledNormal: true } }), true)).toEqual(['stop', undefined]);
    expect(gaps(marksWith({ 21: { failed: true } }), true)).toEqual(['stop', 'stop']);
    expect(gaps(marksWith({ 21: { failed: true, normal: true, calledNormal: true } }), true)).toEqual([
      'stop',
      undefined,
    ]);
  });
});

test('a track fault flashes, and is named', () => {
  const marks = marksWith({ '1T': { failed: true, occupied: true }, '2T': { failed: true } });
  expect(textsOf(marks)).toEqual(['1T false drop', '2T false restore']);
  expect(colourAt(marks, 17, -2, true)).toBe('fault');
});

test.each<[string, object[]]>([
  ['1T', [{}, { routeLocked: true }, { signalCleared: true }, { occupied: true }, { failed: true }]],
  [
    '21',
    [
      { normal: true },
      { reverse: true },
      { normal: true, locked: true },
      { movingNormal: true },
      {},
      { failed: true },
    ],
  ],
  [
    '1A',
    [
      ...ASPECTS.map((aspect) => ASPECT_FLAGS[aspect]),
      ...['requested', 'approachLocked', 'fleet', 'callOn', 'failed'].map((flag) => ({ [flag]: true })),
    ],
  ],
  ['UP', [{}, { requested: true }, { approved: true }, { trainInSection: true }, { clearApproved: true }]],
])('the states of %s can be told apart without colour', (name, states) => {
  const colourless = (flags: object) =>
    JSON.stringify(
      marksWith({ [name]: flags })
        .map(({ fill, stroke, ...shape }) => JSON.stringify([shape, !!fill, !!stroke]))
        .sort(),
    );
  expect(new Set(states.map(colourless)).size).toBe(states.length);
});

test('an unknown station is dashed violet, with no aspect or position, and says why', () => {
  const marks = stateMarks(
    sceneOf(planOfLine(JUNGANG.headings), 12),
    new Map(JUNGANG.stations.map((each) => [each.code, unknownReading(each)])),
  );
  expect(marks.filter(({ flashing }) => flashing)).toEqual([]);
  expect(
    new Set(
      marks.flatMap(({ fill, stroke }) => [fill, stroke]).flatMap((colour) => COLOUR_NAMES.get(colour) ?? []),
    ),
  ).toEqual(new Set(['unknown', 'ground']));
  expect(textsOf(marks)).toEqual(Array(12).fill('Unknown: no reply after 3 retransmissions'));
  const own = stateMarks(scene, new Map([['YSU', unknownReading(YSU)]]));
  expect([colourAt(own, 10.25, 0), colourAt(own, 10.2, -0.2)]).toEqual(['unknown', 'unknown']);
  expect(
    new Set(equipmentLamps(YSU, headingOf('YSU').link, unknownReading(YSU)).map(({ tone }) => tone)),
  ).toEqual(new Set(['unknown']));
});

test.each([
  [0b0001, 'on', 'off'],
  [0b0011, 'on', 'flashing'],
  [0b0100, 'off', 'on'],
  [0b1100, 'flashing', 'on'],
  [0b0000, 'off', 'off'],
])('mode %i lights LOCAL %s and CTC %s, as section 3.7 9 gives', (raw, ...expected) => {
  const lamps = modeLamps(YSU, { ...readingOf(YSU), raw: () => raw }).slice(0, 2);
  expect(lamps.map(({ tone, flashing }) => (flashing ? 'flashing' : tone === 'off' ? 'off' : 'on'))).toEqual(
    expected,
  );
});

test('a block arrow follows section 3.7 8', () => {
  expect([1, 2, 4, 8].map((raw) => lightOf(elementNamed(YSU, 'UP'), raw))).toEqual([
    { tone: 'caution', flashing: true },
    { tone: 'caution', flashing: false },
    { tone: 'stop', flashing: false },
    { tone: 'stop', flashing: true },
  ]);
});

test('a fault lights its own equipment lamp and no other', () => {
  const reading = readingOf(YSU, {
    POWER: { upsFailed: true },
    EIS: { system2Failed: true },
    MISC: { doorOpen: true },
    'HEAT-E': { failed: true },
  });
  const faults = equipmentLamps(YSU, undefined, reading).filter(({ tone }) => tone === 'fault');
  expect(faults.map(({ label }) => label).sort()).toEqual(['DOOR', 'EIS2', 'HEAT-E', 'UPS']);
});

import { type Box, isRoute, isSignal, isTrack } from '@gwanje/territory';
import { describe, expect, test } from 'vitest';
import {
  headingOf,
  JUNGANG,
  elementNamed,
  readingOf,
  sceneOf,
  stationOf,
  terminus,
} from '../../testing/railway';
import { stateMarks } from '../symbols/scene-marks';
import { distanceToSegment, centreOf, overlap } from './geometry';
import { targetAt } from './hit-test';
import { planOfLine, planOfStation } from './diagram-plan';
import { exitsOf } from './route-path';
import type { DiagramScene } from './scene';

const TERMINUS = terminus(24);
const yangsu = (scale: number) => sceneOf(planOfStation(JUNGANG.headings, headingOf('YSU')), scale);

/** Compares every pair, without the grid that placement uses. */
const clashes = (things: { text: string; box: Box }[]) =>
  things.flatMap((a, index) =>
    things
      .slice(0, index)
      .filter((b) => overlap(a.box, b.box))
      .map((b) => `${a.text} on ${b.text}`),
  );

function expectTidy({ labels, stations }: DiagramScene) {
  expect(clashes(labels)).toEqual([]);
  const symbols = stations.flatMap(({ signals, fixtures }) => [...signals, ...fixtures]);
  expect(labels.filter(({ box }) => symbols.some((symbol) => overlap(box, symbol.box)))).toEqual([]);
  const stretches = stations.flatMap(({ tracks }) => tracks.flatMap((track) => track.stretches));
  const onTrack = labels.filter(({ box, font }) =>
    stretches.some((stretch) => distanceToSegment(centreOf(box), stretch) < font.px / 2),
  );
  expect(onTrack).toEqual([]);
}

describe('labels', () => {
  test.each([3, 8, 13, 22, 42])('lie on no other label, symbol or track at %i px to the unit', (scale) => {
    expectTidy(sceneOf(planOfLine(JUNGANG.headings), scale));
    expectTidy(sceneOf(planOfLine(TERMINUS.headings), scale, TERMINUS));
  });

  test('name every signal, switch and track of every demo station at a usual scale', () => {
    for (const heading of JUNGANG.headings) {
      const { labels } = sceneOf(planOfStation(JUNGANG.headings, heading), 28);
      const unnamed = stationOf(heading.code)
        .elements.filter((element) => isSignal(element) || isTrack(element) || element.kind === 'switch')
        .filter((element) => !labels.some(({ target }) => target?.element === element));
      expect(unnamed.map(({ name }) => `${heading.code} ${name}`)).toEqual([]);
    }
  });

  test('that found no room appear on zooming in, and a station keeps its name at any scale', () => {
    const count = (scale: number) => sceneOf(planOfLine(TERMINUS.headings), scale, TERMINUS).labels.length;
    const drawn = TERMINUS.stations[0]!.elements.length - 1;
    expect(count(2)).toBe(1);
    expect(count(14)).toBeLessThan(drawn);
    expect(count(50)).toBe(drawn + 1);
  });

  test('of faults are all shown, clear of each other, even with everything failed', () => {
    const small = terminus(6);
    const [station] = small.stations;
    const failed = Object.fromEntries(station!.elements.map(({ name }) => [name, { failed: true }]));
    const scene = sceneOf(planOfStation(small.headings, small.headings[0]!), 10, small);
    const notes = stateMarks(scene, new Map([['TRM', readingOf(station!, failed)]])).filter(
      (mark) => mark.shape === 'text',
    );
    expect(notes).toHaveLength(station!.elements.length - 1);
    expect(clashes([...scene.labels, ...notes])).toEqual([]);
  });
});

describe('signals', () => {
  test("stand on the driver's left, short of their point, with the head foremost", () => {
    const { signals } = yangsu(40).stations[0]!;
    const [foot, , head] = signals.find(({ element }) => element.name === '1A')!.post;
    expect([head.y < 0, foot.x < head.x, head.x < 6 * 40]).toEqual([true, true, true]);
    const [backFoot, , backHead] = signals.find(({ element }) => element.name === '2A')!.post;
    expect([backHead.y > 2 * 40, backFoot.x > backHead.x, backHead.x > 29 * 40]).toEqual([true, true, true]);
  });

  test('that share a point make room for each other', () => {
    const { signals } = sceneOf(planOfLine(TERMINUS.headings), 22, TERMINUS).stations[0]!;
    expect(clashes(signals.map(({ element, box }) => ({ text: element.name, box })))).toEqual([]);
  });
});

test('a click finds the nearest element, and a switch before the track that it lies in', () => {
  const scene = yangsu(40);
  const at = (x: number, y: number) => targetAt(scene, { x: x * 40, y: y * 40 })?.element?.name;
  expect([at(10, 0), at(12, 0.1), at(5.8, -0.55), at(17, -2), at(1.5, 3.6), at(17, 9)]).toEqual([
    '21',
    '21T',
    '1A',
    '1T',
    'UP',
    undefined,
  ]);
});

test('exits lie on the last track of their routes, and never on each other', () => {
  const scene = yangsu(40);
  const routes = ['1A-1T', '1A-4T', '2A-1T']
    .map((name) => elementNamed(stationOf('YSU'), name))
    .filter(isRoute);
  const view = { left: 0, top: -400, right: 1400, bottom: 400 };
  const exits = exitsOf(scene, routes, view);
  expect(exits.map(({ at }) => targetAt(scene, at)?.element?.name)).toEqual(['1T', '4T', '1T']);
  expect(Math.abs(exits[0]!.at.x - exits[2]!.at.x)).toBeGreaterThanOrEqual(28);
  const [cutOff] = exitsOf(scene, routes, { ...view, right: 9 * 40 });
  expect([cutOff!.beyond, targetAt(scene, cutOff!.at)?.element?.name]).toEqual([true, '21T']);
});

import type { Train } from '@gwanje/contract';
import { isTrack } from '@gwanje/territory';
import { expect, test } from 'vitest';
import { headingOf, JUNGANG, elementNamed, readingOf, sceneOf, stationOf } from '../../testing/railway';
import { stateMarks } from '../symbols/scene-marks';
import { centreOf, overlap } from './geometry';
import { targetAt } from './hit-test';
import { planOfLine, planOfStation } from './diagram-plan';
import { delayMark, markedNumber, placeTrains } from './train-boxes';

const trainOn = (station: string, trackId: number, more = {}) =>
  ({ number: 'K5001', station, trackId, delayS: 180, doubt: null, ...more }) as Train;
const YSU = stationOf('YSU');

test('a number lies on its track, and a second one there stands beside it on a leader', () => {
  const scene = sceneOf(planOfStation(JUNGANG.headings, headingOf('YSU')), 20);
  const { id } = elementNamed(YSU, '2T');
  const [first, second] = placeTrains(scene, [trainOn('YSU', id), trainOn('YSU', id), trainOn('DSO', id)]);
  expect([targetAt(scene, centreOf(first!.box))?.element?.name, first!.leader]).toEqual(['2T', undefined]);
  expect(targetAt(scene, second!.leader![0])?.element?.name).toBe('2T');
});

test.each([4, 14, 40])(
  'with a train on every track, no number covers anything at %i px to the unit',
  (scale) => {
    const scene = sceneOf(planOfLine(JUNGANG.headings), scale);
    const trains = ['NNE', 'YSU'].flatMap((code) =>
      stationOf(code)
        .elements.filter(isTrack)
        .map(({ id }) => trainOn(code, id)),
    );
    const boxes = placeTrains(scene, trains).map(({ box }) => box);
    const failed = Object.fromEntries(YSU.elements.map(({ name }) => [name, { failed: true }]));
    const notes = stateMarks(scene, new Map([['YSU', readingOf(YSU, failed)]]), boxes).filter(
      (mark) => mark.shape === 'text',
    );
    const others = [...scene.labels, ...notes, ...scene.stations.flatMap(({ signals }) => signals)].map(
      ({ box }) => box,
    );
    expect([boxes.length, notes.length > 0]).toEqual([trains.length, true]);
    expect(
      boxes.filter((box, index) =>
        [...others, ...boxes.slice(0, index)].some((other) => overlap(box, other)),
      ),
    ).toEqual([]);
  },
);

test('no mark of a number rests on colour alone', () => {
  expect(markedNumber(trainOn('YSU', 0, { temporary: true, doubt: 'flicker' }))).toBe('*K5001?');
  expect([null, 59, -59, 60, -130].map(delayMark)).toEqual(['', '', '', '+1', '−2']);
});

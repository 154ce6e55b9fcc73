import { type Tag, TAG_TYPES, TAGGABLE_KINDS, type Train } from '@gwanje/contract';
import { isTrack } from '@gwanje/territory';
import { expect, test } from 'vitest';
import { JUNGANG, sceneOf, stationOf } from '../../testing/railway';
import { overlap } from './geometry';
import { planOfLine } from './diagram-plan';
import { placeTags } from './tag-boxes';
import { placeTrains } from './train-boxes';

const { elements } = stationOf('YSU');

test.each([4, 14, 40])(
  'with both tags on every element, each shows and none covers anything at %i px to the unit',
  (scale) => {
    const scene = sceneOf(planOfLine(JUNGANG.headings), scale);
    const tags = elements
      .filter(({ kind }) => TAGGABLE_KINDS.some((each) => each === kind))
      .flatMap(({ id }) => TAG_TYPES.map((type) => ({ station: 'YSU', elementId: id, type }) as Tag));
    const boxes = placeTags(scene, [...tags, tags[0]!]).map(({ box }) => box);
    const trains = elements
      .filter(isTrack)
      .map(({ id }) => ({ number: 'K5001', station: 'YSU', trackId: id }) as Train);
    const others = [
      ...scene.labels,
      ...scene.stations.flatMap(({ signals }) => signals),
      ...placeTrains(scene, trains, boxes),
    ];
    const all = [...boxes, ...others.map(({ box }) => box)];
    expect(boxes).toHaveLength(tags.length);
    expect(boxes.filter((box) => all.some((other) => other !== box && overlap(box, other)))).toEqual([]);
  },
);

import type { StationHeading } from '@gwanje/contract';
import { expect, test } from 'vitest';
import { JUNGANG } from '../testing/railway';
import { fitCamera, formatCamera, parseCamera, viewOf, zoomCamera } from './camera';
import { overlap } from './layout/geometry';
import { type DiagramPlan, planOfLine, planOfStation } from './layout/diagram-plan';

const VIEW = { width: 1500, height: 800 };
const LINE = planOfLine(JUNGANG.headings);

const station = (code: string, x: number, y: number, placed = true): StationHeading => ({
  code,
  name: code,
  drawing: { origin: { x, y }, placed, bounds: { left: 0, top: 0, right: 60, bottom: 4 } },
});

function inView(plan: DiagramPlan) {
  const camera = fitCamera(plan, VIEW);
  const { left, top, right, bottom } = viewOf(camera, VIEW);
  const { scale } = camera;
  return plan.placements.filter(({ box }) =>
    overlap(box, { left: left / scale, top: top / scale, right: right / scale, bottom: bottom / scale }),
  );
}

test('a long line is folded into rows that all fit, with no station on another', () => {
  expect(inView(LINE)).toHaveLength(12);
  expect(fitCamera(LINE, VIEW).scale).toBeGreaterThan(9);
  expect(
    LINE.placements.filter((a) => LINE.placements.some((b) => a !== b && overlap(a.box, b.box))),
  ).toEqual([]);
});

test('folding keeps placed stations that lie side by side together, and has room for one with no drawing', () => {
  const line = Array.from({ length: 10 }, (_, index) => station(`S${index}`, index * 60, 0));
  const { placements } = planOfLine([...line, station('BRANCH', 310, 9), { code: 'BARE', name: 'Bare' }]);
  const offset = (code: string) => placements.find(({ heading }) => heading.code === code)!.offset;
  expect([offset('BRANCH').x - offset('S5').x, offset('BRANCH').y - offset('S5').y]).toEqual([10, 9]);
  expect(offset('S9').y).toBeGreaterThan(offset('S0').y);
  expect(placements).toHaveLength(12);
  expect(planOfStation(line, line[3]!).placements).toHaveLength(10);
});

test('of a thousand stations only the first few are in view', () => {
  const shown = inView(
    planOfLine(Array.from({ length: 1000 }, (_, index) => station(`S${index}`, index * 60, 0, false))),
  );
  expect(shown[0]!.heading.code).toBe('S0');
  expect(shown.length).toBeLessThan(80);
});

test('zooming keeps the point under the pointer', () => {
  const before = fitCamera(LINE, VIEW);
  const after = zoomCamera(before, 2, { x: 300, y: -100 }, LINE, VIEW);
  expect(after.scale).toBe(before.scale * 2);
  expect(after.x + 300 / after.scale).toBeCloseTo(before.x + 300 / before.scale);
  expect(after.y - 100 / after.scale).toBeCloseTo(before.y - 100 / before.scale);
});

test('a camera survives the address bar, and nonsense there is ignored or bounded', () => {
  expect(parseCamera(formatCamera({ x: -3.25, y: 7, scale: 20 }), LINE, VIEW)).toEqual({
    x: -3.25,
    y: 7,
    scale: 20,
  });
  for (const text of ['', '1,2', 'a,b,c', '1,2,0', '1e99,0,5'])
    expect(parseCamera(text, LINE, VIEW)).toBeUndefined();
  expect(parseCamera('0,0,1e9', LINE, VIEW)?.scale).toBe(80);
});

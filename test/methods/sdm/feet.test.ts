import { describe, expect, it } from 'vitest';
import type { Point } from '../../../shared/geometry/cubic.js';
import { fieldFeet, FINE_CELL } from '../../../shared/methods/sdm/field.js';
import { orderedFeet, targetOf } from '../../../shared/methods/sdm/target.js';
import { makeRun } from '../../../shared/methods/run.js';
import { circlePoints, curvePoints, linesThrough } from '../../support/shapes.js';

const loopThrough = (points: Point[]) => targetOf(makeRun(linesThrough(points, true), true, 1).trace, 1);
const newFoot = () => ({ place: 0, x: 0, y: 0, tx: 0, ty: 0, curvature: 0 });

describe.each([
  { name: 'the ordered search', finderOf: orderedFeet },
  { name: 'the distance field', finderOf: fieldFeet },
])('$name', ({ finderOf }) => {
  const circle = loopThrough(circlePoints(80, 2000));
  const findOnCircle = finderOf(circle, 1);

  // The fine grid reaches 5 tolerances from the curve; the coarse one has cells ten times as large.
  it.each([
    { offset: 0.3, cell: FINE_CELL },
    { offset: -1, cell: FINE_CELL },
    { offset: 3.5, cell: FINE_CELL },
    { offset: 25, cell: 10 * FINE_CELL },
    { offset: -25, cell: 10 * FINE_CELL },
  ])('agrees with exact distance to a fifth of a cell, $offset from a circle', ({ offset, cell }) => {
    const foot = newFoot();
    for (let angle = 0.05; angle < 2 * Math.PI; angle += 0.1) {
      const [x, y] = [(80 + offset) * Math.cos(angle), (80 + offset) * Math.sin(angle)];
      findOnCircle(x, y, circle.start + 80 * angle + 1.5, foot);
      expect(Math.abs(Math.hypot(x - foot.x, y - foot.y) - Math.abs(offset))).toBeLessThan(cell / 5);
      expect(Math.abs(foot.place - circle.start - 80 * angle)).toBeLessThan(cell);
      expect(Math.abs(foot.tx * Math.cos(angle) + foot.ty * Math.sin(angle))).toBeLessThan(0.1);
      if (Math.abs(offset) < 2) expect(Math.abs(80 * foot.curvature - 1)).toBeLessThan(0.5);
    }
  });

  it('keeps to its own branch at a crossing, though the other is nearer', () => {
    const eight = loopThrough(
      curvePoints((t) => [100 * Math.cos(2 * Math.PI * t), 50 * Math.sin(4 * Math.PI * t)], 800, true),
    );
    const [find, foot] = [finderOf(eight, 1), newFoot()];
    // The first pass through the origin runs along y = x, and the second along y = -x.
    find(1, 1, eight.start + 0.25 * eight.length, foot);
    expect(Math.hypot(foot.x - 1, foot.y - 1)).toBeLessThan(0.1);
    find(1, 1, eight.start + 0.75 * eight.length, foot);
    expect(Math.hypot(foot.x, foot.y)).toBeLessThan(0.1);
  });
});

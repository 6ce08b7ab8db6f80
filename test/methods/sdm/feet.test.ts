import { describe, expect, it } from 'vitest';
import type { Point } from '../../../shared/geometry/cubic.js';
import { DistanceGrid, type Station } from '../../../shared/methods/sdm/distance-grid.js';
import { fieldFeet, FINE_CELL } from '../../../shared/methods/sdm/field.js';
import { orderedFeet, targetOf } from '../../../shared/methods/sdm/target.js';
import { makeRun } from '../../../shared/methods/run.js';
import { circlePoints, curvePoints, linesThrough } from '../../support/shapes.js';

const loopThrough = (points: Point[]) => targetOf(makeRun(linesThrough(points, true), true, 1).trace, 1);
const newFoot = () => ({ place: 0, x: 0, y: 0, tx: 0, ty: 0, curvature: 0 });

// The field falls back on the polyline wherever it doubts its grid, so only this can show that the grid is right.
describe.each([FINE_CELL, 10 * FINE_CELL])('a grid of cell %s round an arc of radius 80', (cell) => {
  const at = (angle: number, radius: number): Point => [
    200 + radius * Math.cos(angle),
    radius * Math.sin(angle) - 50,
  ];
  const stations = Array.from({ length: 160 / cell + 1 }, (_, i): Station => [
    ...at((i * cell) / 80, 80),
    1000 + i * cell,
  ]);
  const grid = new DistanceGrid(stations, cell, 10);

  it.each([-5, -2, 0.6, 2, 7])(
    'gives the foot point, its place and its tangent from %s cells away',
    (cells) => {
      for (let angle = 0.7; angle < 1.3; angle += 0.037) {
        const foot = newFoot();
        expect(grid.findFoot(...at(angle, 80 + cells * cell), foot)).toBe(true);
        const [x, y] = at(angle, 80);
        expect(Math.abs(Math.hypot(foot.x - 200, foot.y + 50) - 80)).toBeLessThan(cell / 5);
        expect(Math.hypot(foot.x - x, foot.y - y)).toBeLessThan(cell / 2);
        expect(Math.abs(foot.place - 1000 - 80 * angle)).toBeLessThan(cell / 2);
        expect(foot.ty * Math.cos(angle) - foot.tx * Math.sin(angle)).toBeGreaterThan(0.995);
      }
    },
  );

  it('gives nothing beyond its reach', () => {
    expect(grid.findFoot(...at(1, 80 + 12 * cell), newFoot())).toBe(false);
  });
});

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

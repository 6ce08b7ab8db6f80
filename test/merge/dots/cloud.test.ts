import { EigenvalueDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { approximate, layOut } from '../../../shared/merge/strands/approximate.js';
import { analyse, delaunayEdges, spanningTree } from '../../../shared/merge/dots/cloud.js';
import { distanceBetween, principalAxis } from '../../../shared/merge/strands/statistics.js';
import type { Point } from '../../../shared/geometry/cubic.js';
import { quantile } from '../../../shared/base/quantile.js';
import { evaluate } from '../../../shared/spline/basis.js';
import { curvePoints, seededRandom } from '../../support/shapes.js';
import { scatter, through, wave } from '../truth.js';

const weighted = (points: Point[]) => points.map(([x, y]) => ({ x, y, weight: 1 }));

describe('the analysis of a cloud', () => {
  it.each([
    ['scattered', scatter([wave], 200, 10)],
    ['collinear', curvePoints((t) => [100 * t * t, 50 * t * t], 30)],
  ])('finds as short a spanning tree of %s points as all pairs give', (_, given) => {
    const points = weighted(given);
    const nearest = new Map(points.slice(1).map((point) => [point, distanceBetween(point, points[0])]));
    let expected = 0;
    while (nearest.size > 0) {
      const [next, length] = [...nearest].reduce((a, b) => (b[1] < a[1] ? b : a));
      expected += length;
      nearest.delete(next);
      for (const [point, old] of nearest) nearest.set(point, Math.min(old, distanceBetween(point, next)));
    }
    const tree = spanningTree(points.length, delaunayEdges(points));
    expect(tree).toHaveLength(points.length - 1);
    expect(tree.reduce((sum, edge) => sum + edge.length, 0)).toBeCloseTo(expected, 6);
  });

  it.each([0, 0.4, 0.8])('measures the thickness of a band at %d radians', (angle) => {
    const random = seededRandom(1);
    const band = Array.from({ length: 6000 }, (): Point => {
      const [u, v] = [400 * random(), 30 * random()];
      return [u * Math.cos(angle) - v * Math.sin(angle), u * Math.sin(angle) + v * Math.cos(angle)];
    });
    const thickness = quantile(
      analyse(weighted(band), 5).sites.map((site) => site.thickness),
      0.5,
    );
    expect(Math.abs(thickness / 30 - 1)).toBeLessThan(0.2);
  });

  it('finds the principal axis that a general eigensolver does', () => {
    const points = weighted(scatter([through([10, 80], [90, 20])], 100, 6));
    const axis = principalAxis(points);
    const offsets = points.map(({ x, y }) => [x - axis.x, y - axis.y]);
    const covariance = [0, 1].map((i) =>
      [0, 1].map((j) => offsets.reduce((sum, d) => sum + d[i] * d[j], 0) / 100),
    );
    const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(covariance, {
      assumeSymmetric: true,
    });
    expect(axis.across ** 2).toBeCloseTo(realEigenvalues[0], 8);
    expect(axis.along ** 2).toBeCloseTo(realEigenvalues[1], 8);
    const [x, y] = eigenvectorMatrix.getColumn(1);
    expect(Math.abs(x * axis.direction[0] + y * axis.direction[1])).toBeCloseTo(1, 10);
  });
});

describe('the tangent-distance fit', () => {
  const row = (to: number) =>
    curvePoints(through([0, 0], [to, 0]), 50).map(([x, y]) => ({
      x,
      y,
      t: x,
      weight: 1,
      size: 10,
      reach: 5,
    }));
  const start = layOut(row(100), [0, 50, 100], false);

  it('flows along its tangent to the points beyond its end', () => {
    const [x, y] = evaluate(approximate(start, row(140), 20).spline, 100);
    expect(x).toBeGreaterThan(135);
    expect(y).toBeCloseTo(0, 6);
  });

  it('filters the points of a crossing branch', () => {
    const branch = [10, 15, 20, 25].map((y) => ({ x: 50, y, t: 50, weight: 1, size: 10, reach: 5 }));
    expect(evaluate(approximate(start, row(100).concat(branch), 5).spline, 50)[1]).toBeCloseTo(0, 6);
  });
});

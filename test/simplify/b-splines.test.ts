import { expect, it } from 'vitest';
import { BattenError, type BSpline, pathToBSplines } from '../../shared/index.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { evaluate } from '../../shared/spline/basis.js';
import { breaksOf, fromBSpline } from '../../shared/spline/spline.js';
import { distance } from '../spline/splines.js';
import { staysWithin } from '../support/invariants.js';
import { blobPoints, curvePoints, linesThrough, polylineData, strokePoints } from '../support/shapes.js';

function chainOf(bspline: BSpline) {
  const spline = fromBSpline(bspline);
  const breaks = [...new Set(breaksOf(spline))];
  const spans = breaks
    .slice(1)
    .map((to, i) => curvePoints((t) => evaluate(spline, breaks[i] + t * (to - breaks[i])), 200));
  return { segments: linesThrough(spans.flat()), closed: bspline.closed };
}

const d = polylineData(strokePoints(1, 200)) + polylineData(blobPoints(2, 300), true) + 'M0 0H40V30Z';

it.each([3, 4, 5, 7])('gives each subpath as a C2 B-spline of degree %i within the tolerance', (degree) => {
  const splines = pathToBSplines(d, { degree, tolerance: 0.8 });
  expect(splines.map((spline) => spline.closed)).toEqual([false, true, true]);
  parsePathData(d).forEach((subpath, i) => {
    const { knots, controlPoints, closed } = splines[i];
    expect([splines[i].degree, knots.length]).toEqual([degree, controlPoints.length + degree + 1]);
    for (const knot of knots.filter((t) => closed || (t > 0 && t < 1))) {
      expect(knots.filter((t) => t === knot).length).toBeLessThanOrEqual(degree - 2);
    }
    if (closed) expect(controlPoints.slice(-degree)).toEqual(controlPoints.slice(0, degree));
    const spline = fromBSpline(splines[i]);
    if (closed) expect(distance(evaluate(spline, 0), evaluate(spline, 1))).toBeLessThan(1e-6);
    expect(staysWithin(subpath, chainOf(splines[i]), 0.8)).toBe(true);
  });
});

it('lets dots and empty input through', () => {
  expect(pathToBSplines('')).toEqual([]);
  const dots = pathToBSplines('M3 4L3 4', { degree: 4 });
  expect(dots.map((dot) => dot.controlPoints)).toEqual([Array(5).fill([3, 4])]);
});

it('refuses a bad degree or tolerance, and corners too fine to sample, by name', () => {
  expect(() => pathToBSplines(d, { degree: 2 })).toThrow(
    'The degree must be one of 3, 4, 5, 6, 7, but got 2.',
  );
  expect(() => pathToBSplines(d, { degree: 4.5 })).toThrow(BattenError);
  expect(() => pathToBSplines(d, { tolerance: 0 })).toThrow(/tolerance must be/);
  expect(() => pathToBSplines('M0 0H1000V1000', { tolerance: 5e-4 })).toThrow(/Use a larger tolerance/);
});

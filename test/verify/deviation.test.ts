import fc from 'fast-check';
import { expect, test } from 'vitest';
import { line } from '../../shared/geometry/cubic.js';
import { FLATNESS_SHARE, measureDeviation } from '../../shared/verify/deviation.js';
import { flatten } from '../../shared/geometry/polyline.js';
import { parsePathData } from '../../shared/network/path-data.js';
import { staysWithin } from '../support/invariants.js';
import { circlePoints, cubicsThrough, jitter, linesThrough, strokePoints } from '../support/shapes.js';

function deviation(input, output, tolerance) {
  const [[from], [to]] = [parsePathData(input), parsePathData(output)];
  return measureDeviation(
    flatten(from.segments, from.closed, FLATNESS_SHARE * tolerance),
    to.segments,
    tolerance,
  );
}

test('it measures the largest distance and says where it is', () => {
  expect(deviation('M0 0L40 0.75L80 0', 'M0 0L80 0', 1)).toMatchObject({
    holds: true,
    max: 0.75,
    worst: [40, 0.75],
  });
});

test('a point past the tolerance is found', () => {
  expect(deviation('M0 0L30 0L40 1.01L80 0', 'M0 0L80 0', 1)).toMatchObject({
    holds: false,
    stuckAt: expect.closeTo(40, 0),
  });
});

test('a curve that swings out between two input points fails', () => {
  // Its middle is 3/4 of the handles' height away.
  expect(deviation('M0 0L90 0', 'M0 0C30 1.3 60 1.3 90 0', 1).holds).toBe(true);
  expect(deviation('M0 0L90 0', 'M0 0C30 1.34 60 1.34 90 0', 1).holds).toBe(false);
});

test('a retraced stroke must stay retraced, though every point is on the line', () => {
  expect(deviation('M0 0L60 0L30 0L90 0', 'M0 0L90 0', 1).holds).toBe(false);
  expect(deviation('M0 0L90 0', 'M0 0L60 0L30 0L90 0', 1).holds).toBe(false);
});

test('a step back costs half its length', () => {
  expect(deviation('M0 0L60 0L58.1 0L90 0', 'M0 0L90 0', 1).holds).toBe(true);
  expect(deviation('M0 0L60 0L57.9 0L90 0', 'M0 0L90 0', 1).holds).toBe(false);
});

test('a loop may start anywhere but not run the other way', () => {
  const ring = circlePoints(30, 50);
  const trace = flatten(linesThrough(ring, true), true, 0.01);
  const shifted = [...ring.slice(17), ...ring.slice(0, 17)];
  expect(measureDeviation(trace, linesThrough(shifted, true), 0.5).holds).toBe(true);
  expect(measureDeviation(trace, linesThrough(shifted.reverse(), true), 0.5).holds).toBe(false);
});

test.each([NaN, Infinity, 1e200])('a handle at %s fails at once', (wild) => {
  const trace = flatten([line(0, 0, 10, 0)], false, 0.01);
  expect(measureDeviation(trace, [[0, 0, wild, 0, 7, 0, 10, 0]], 1).holds).toBe(false);
});

test('it agrees with the plain checker on either side of the bound', () => {
  const verdicts = new Set();
  fc.assert(
    fc.property(fc.nat(), fc.double({ min: 0.2, max: 1.5, noNaN: true }), (seed, noise) => {
      const points = strokePoints(seed, 12, { step: 5 });
      const before = { segments: linesThrough(points), closed: false };
      const after = { segments: cubicsThrough(jitter(points, noise, seed)), closed: false };
      const { holds } = measureDeviation(flatten(before.segments, false, 0.004), after.segments, 1);
      verdicts.add(holds);
      expect(staysWithin(before, after, holds ? 1 : 0.93)).toBe(holds);
    }),
    { seed: 1, numRuns: 150 },
  );
  expect(verdicts.size).toBe(2);
});

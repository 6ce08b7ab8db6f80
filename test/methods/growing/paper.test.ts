// The claims of Masood and Bukhari.
import { expect, it } from 'vitest';
import { ErrorMeter } from '../../../shared/methods/common/spline-error.js';
import { MirroredEnd } from '../../../shared/methods/growing/ends.js';
import { DEEPEST_RETREAT, Growth, MOVING_POINTS } from '../../../shared/methods/growing/growth.js';
import { ErrorVectors, FIRST_ALPHA } from '../../../shared/methods/growing/reposition.js';
import { makeRun } from '../../../shared/methods/run.js';
import { Cursor, evaluate } from '../../../shared/spline/basis.js';
import { copySpline, type Spline } from '../../../shared/spline/spline.js';
import { distance } from '../../spline/splines.js';
import { linesThrough, strokePoints } from '../../support/shapes.js';

const uniform = (degree: number, x: number[], y: number[]): Spline => ({
  degree,
  closed: false,
  knots: Float64Array.from({ length: x.length + degree + 1 }, (_, i) => i - degree),
  x: Float64Array.from(x),
  y: Float64Array.from(y),
});

it('mirrors a quadratic’s outer control points through the ends (equation 3)', () => {
  const spline = uniform(2, [0, 30, 0], [0, 50, 0]);
  new MirroredEnd(spline, true, [10, 20]).hold();
  new MirroredEnd(spline, false, [80, 5]).hold();
  expect([[...spline.x], [...spline.y]]).toEqual([
    [-10, 30, 130],
    [-10, 50, -40],
  ]);
});

it('mirrors a cubic’s so that it reaches the end, and steers it along a tangent', () => {
  const spline = uniform(3, [0, 1, 30, 60, 90], [0, 2, 50, 10, 0]);
  const start = new MirroredEnd(spline, true, [3, 4], [1, 0]);
  expect([start.hold(), start.hold()]).toEqual([false, true]);
  expect(distance(evaluate(spline, 0), [3, 4])).toBeLessThan(1e-12);
  expect(evaluate(spline, 0, 1)[1]).toBeCloseTo(0, 12);
});

it.each([2, 3])(
  'brings misplaced points of degree %i home by their error vectors, damping α as it overshoots',
  (degree) => {
    const given = uniform(
      degree,
      [0, 20, 50, 70, 100, 130, 150, 190, 200],
      [0, 30, -20, 40, 10, 60, 0, 20, 0],
    );
    const spline = copySpline(given);
    spline.y.fill(200, 2, 7);
    const errors = new ErrorVectors({ spline, places: [], firstFree: 2, endFree: 7, follow: () => true });
    const cursor = new Cursor(spline);
    for (let t = 0; t < 9 - degree; t += 0.02) errors.add(cursor.moveTo(t), ...evaluate(given, t));
    errors.reposition(1e-6);
    given.y.forEach((y, i) => expect(spline.y[i]).toBeCloseTo(y, 3));
    expect(errors.alpha).toBeLessThan(FIRST_ALPHA);
    expect(errors.alpha).toBeGreaterThanOrEqual(1);
  },
);

it.each([2, 3])('leaves finished control points of degree %i untouched', (degree) => {
  const run = makeRun(linesThrough(strokePoints(7, 800)), false, 1);
  const growth = new Growth(run, new ErrorMeter(run.trace, 0.97), degree);
  const finished: number[][] = [];
  const steps = growth.grow();
  let step = steps.next();
  for (; !step.done; step = steps.next()) {
    const count = growth.x.length - MOVING_POINTS - DEEPEST_RETREAT;
    for (let i = finished.length; i < count; i++) finished.push([growth.x[i], growth.y[i]]);
  }
  expect(step.value).toBe(true);
  expect(finished.length).toBeGreaterThan(40);
  expect(finished.map((_, i) => [growth.x[i], growth.y[i]])).toEqual(finished);
});

it('tries about ten times the chunks on a stroke ten times as long', () => {
  const [short, long] = [400, 4000].map((count) => {
    const run = makeRun(linesThrough(strokePoints(1, count)), false, 1);
    return [...new Growth(run, new ErrorMeter(run.trace, 0.97), 3).grow()].length;
  });
  expect(long / short).toBeLessThan(13);
});

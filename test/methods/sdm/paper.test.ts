// The claims of Yang, Wang and Sun.
import { describe, expect, it } from 'vitest';
import type { Point } from '../../../shared/geometry/cubic.js';
import { measureDeviation } from '../../../shared/verify/deviation.js';
import { insertPoints, relax, removePoints } from '../../../shared/methods/sdm/adjust.js';
import { ActiveCurve, uniformSpline } from '../../../shared/methods/sdm/curve.js';
import { initialCurve, initialPlaces } from '../../../shared/methods/sdm/initial.js';
import { match } from '../../../shared/methods/sdm/match.js';
import { minimise } from '../../../shared/methods/sdm/minimise.js';
import type { Problem } from '../../../shared/methods/sdm/problem.js';
import { orderedFeet, targetOf } from '../../../shared/methods/sdm/target.js';
import { makeRun } from '../../../shared/methods/run.js';
import { evaluate } from '../../../shared/spline/basis.js';
import { toCubics } from '../../../shared/spline/beziers.js';
import { setControl } from '../../../shared/spline/spline.js';
import { finish } from '../../../shared/base/steps.js';
import { blobPoints, curvePoints, linesThrough } from '../../support/shapes.js';

function setUp(points: Point[], closed: boolean, tolerance: number) {
  const run = makeRun(linesThrough(points, closed), closed, tolerance);
  const { trace } = run;
  const target = targetOf(trace, tolerance);
  const problem: Problem = { run, target, findFoot: orderedFeet(target, tolerance), tolerance };
  const deviation = (curve: ActiveCurve, reach = tolerance) => {
    const measured = measureDeviation(trace, toCubics(curve.toSpline()), reach);
    if (!measured.holds) throw new Error(`The curve is not within ${reach}.`);
    return measured;
  };
  const evenStart = (pieces: number, degree: number) => {
    const places = Array.from({ length: pieces + 1 }, (_, i) => target.start + (target.length * i) / pieces);
    return finish(initialCurve(problem, places, degree, closed));
  };
  return { problem, target, deviation, evenStart };
}

describe('on x²⁰ + y²⁰ = 1', () => {
  const tolerance = 0.002;
  const squircle = (t: number): Point => {
    const [cos, sin] = [Math.cos(2 * Math.PI * t), Math.sin(2 * Math.PI * t)];
    const radius = (cos ** 20 + sin ** 20) ** (-1 / 20);
    return [radius * cos, radius * sin];
  };
  const { problem, target, deviation } = setUp(curvePoints(squircle, 1440, true), true, tolerance);

  /** Eight control points of order 3 on a circle, as in the paper's figure 3. */
  function fromOctagon(turn: number) {
    const spline = uniformSpline(8, 2, true);
    for (let i = 0; i < 8; i++) {
      setControl(
        spline,
        i,
        1.3 * Math.cos(turn + (i * Math.PI) / 4),
        1.3 * Math.sin(turn + (i * Math.PI) / 4),
      );
    }
    const [x, y] = evaluate(spline, 0);
    const first = target.edges + Math.round((Math.atan2(y, x) / (2 * Math.PI)) * target.edges);
    const places = Array.from({ length: 9 }, (_, i) => target.arc[first + (i * target.edges) / 8]);
    const curve = new ActiveCurve(target, spline, places);
    finish(relax(problem, curve));
    const alone = deviation(curve, 0.5).max;
    finish(insertPoints(problem, curve, 0.95 * tolerance, 100));
    finish(removePoints(problem, curve, 0.95 * tolerance));
    return { alone, pieces: curve.pieces, max: deviation(curve).max };
  }

  it('adjustment reaches the same quality from both orientations, where SDM alone does not', () => {
    const [a, b] = [fromOctagon(0), fromOctagon(Math.PI / 8)];
    expect(Math.max(a.alone, b.alone)).toBeGreaterThan(2 * Math.min(a.alone, b.alone));
    expect(Math.max(a.max, b.max)).toBeLessThanOrEqual(tolerance);
    expect(Math.abs(a.pieces - b.pieces)).toBeLessThanOrEqual(2);
    expect(Math.max(a.pieces, b.pieces)).toBeLessThanOrEqual(16);
  });
});

it.each([1, 2, 3])('SDM converges in far fewer iterations than point distance, on outline %i', (seed) => {
  const { problem, evenStart } = setUp(blobPoints(seed, 1000), true, 1);
  // With no radius of curvature, equation 2 is the squared distance to the foot point itself.
  const pointDistance: Problem = {
    ...problem,
    findFoot(x, y, near, foot) {
      problem.findFoot(x, y, near, foot);
      foot.curvature = 1e12;
    },
  };
  const meanErrors = (measure: Problem, iterations: number) => {
    const curve = evenStart(20, 3);
    let patch = match(measure, curve.cut(curve.allPieces()[0], 20, 0).patch);
    return Array.from({ length: iterations }, () => {
      minimise(measure, patch, patch);
      patch = match(measure, patch);
      return patch.means.reduce((sum, mean) => sum + mean) / 20;
    });
  };
  const slow = meanErrors(pointDistance, 60);
  const iterations = meanErrors(problem, 20).findIndex((error) => error <= Math.min(...slow)) + 1;
  expect(slow[59]).toBeLessThan(slow[0]);
  expect(iterations).toBeGreaterThan(0);
  expect(iterations).toBeLessThanOrEqual(4);
});

it.each([2, 3])('removal takes 50 control points of degree %i down while the bound holds', (degree) => {
  const counts = [1, 3, 10].map((tolerance) => {
    const { problem, deviation, evenStart } = setUp(blobPoints(4, 600), true, tolerance);
    const curve = evenStart(50, degree);
    finish(relax(problem, curve));
    finish(removePoints(problem, curve, 0.95 * tolerance));
    expect(deviation(curve).max).toBeLessThanOrEqual(tolerance);
    return curve.pieces;
  });
  expect(counts[0]).toBeLessThanOrEqual(22);
  expect(counts[1]).toBeLessThan(counts[0]);
  expect(counts[2]).toBeLessThan(counts[1]);
});

it('the initial curve has a joint near every crest of a wave', () => {
  const { target } = setUp(
    curvePoints((t) => [600 * t, 20 * Math.sin(6 * Math.PI * t)], 601),
    false,
    1,
  );
  const places = initialPlaces(target, 1, 1);
  for (let crest = 50; crest < 600; crest += 100) {
    expect(Math.min(...places.map((place) => Math.abs(place - target.arc[crest])))).toBeLessThan(2);
  }
  expect(places.length).toBeLessThanOrEqual(15);
});

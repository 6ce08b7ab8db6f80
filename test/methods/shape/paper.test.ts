// The claims of Deng and Yang.
import { describe, expect, it } from 'vitest';
import type { Cubic, Point } from '../../../shared/geometry/cubic.js';
import { leastSquares } from '../../../shared/methods/least-squares/index.js';
import { bezierOf, changesOf, sidesOf } from '../../../shared/methods/shape/bezier.js';
import { shape } from '../../../shared/methods/shape/index.js';
import { errorBound, inflectionBound, mergePair, ratioAt } from '../../../shared/methods/shape/joint.js';
import { evaluate } from '../../../shared/spline/basis.js';
import { raiseDegree } from '../../../shared/spline/beziers.js';
import { measureFairness } from '../../../shared/verify/fairness.js';
import { distance } from '../../spline/splines.js';
import { blobPoints, curvePoints, jitter, strokePoints } from '../../support/shapes.js';
import { fitPolyline } from '../fitting.js';

const inflectionsOf = (segments: readonly Cubic[], closed = false) =>
  measureFairness({ segments, closed }).inflections;

describe('table 1', () => {
  const curve = curvePoints((t) => [t, t * (2 - t) + 0.2 * Math.sin(12 * t)], 2001);

  it.each([
    { tolerance: 1e-2, published: 12, counts: [9, 14] },
    { tolerance: 5e-3, published: 13, counts: [10, 16] },
    { tolerance: 2e-3, published: 17, counts: [10, 22] },
    { tolerance: 1e-3, published: 15, counts: [14, 25] },
  ])(
    'at $tolerance keeps the 3 inflections, where the baseline has 5',
    ({ tolerance, published, counts }) => {
      const fits = [shape, leastSquares].map((method) => fitPolyline(method, curve, { tolerance }));
      expect(fits.map(({ cubics }) => inflectionsOf(cubics))).toEqual([3, 5]);
      expect(fits.map(({ spline }) => spline!.controlPoints.length)).toEqual(counts);
      expect(fits[0].spline!.controlPoints.length).toBeLessThanOrEqual(published);
    },
  );
});

describe.each([3, 4, 5])('the merge at degree %i', (degree) => {
  const raised = (x: number[], y: number[]) => bezierOf(raiseDegree(x, degree), raiseDegree(y, degree));
  const p = raised([0, 20, 60, 100], [0, 40, 60, 60]);
  const convex = raised([100, 125, 170, 180], [60, 60, 45, -10]);
  const inflecting = raised([100, 160, 190, 200], [60, 60, 90, 130]);

  it.each([0.05, 0.5, 1])('is C2 at λ = %s, and keeps two derivatives at the start', (lambda) => {
    for (const q of [convex, inflecting]) {
      const merged = mergePair(p, q, lambda);
      for (const order of [0, 1, 2]) {
        const at = (t: number) => evaluate(merged, t, order);
        for (const knot of [1, 1 + lambda * ratioAt(p, q)]) {
          expect(distance(at(knot - 1e-9), at(knot + 1e-9))).toBeLessThan(1e-3);
        }
        expect(distance(at(0), evaluate(p, 0, order))).toBeLessThan(1e-9);
      }
    }
  });

  it.each([0.05, 0.25, 1])('stays within ε₂ = %s at λ₁', (room) => {
    for (const q of [convex, inflecting]) {
      const u = ratioAt(p, q);
      const merged = mergePair(p, q, errorBound(p, q, room));
      const moves = curvePoints(
        (t) => [
          distance(evaluate(merged, t), evaluate(p, t)),
          distance(evaluate(merged, 1 + u * t), evaluate(q, t)),
        ],
        400,
      ).flat();
      expect(Math.max(...moves)).toBeLessThanOrEqual(room);
      expect(Math.max(...moves)).toBeGreaterThan(room / 4);
    }
  });
});

it('keeps the merged polygon convex up to λ₂, where the lines through the two inner legs meet', () => {
  const p = bezierOf([0, 20, 60, 100], [0, 20, 60, 60]);
  // The bound is tight only when Q has no second turn to make up for a larger λ.
  const q = bezierOf([100, 140, 180, 220], [60, 60, 55, 50]);
  const inflectionsAt = (lambda: number) => {
    const { x, y } = mergePair(p, q, lambda);
    return changesOf(sidesOf(bezierOf([...x], [...y]))!);
  };
  const bound = inflectionBound(p, q);
  expect(bound).toBeCloseTo(2 / 9, 9);
  expect(inflectionsAt(0.99 * bound)).toBe(0);
  expect(inflectionsAt(1.01 * bound)).toBe(1);
});

describe('inflections', () => {
  const inData = (points: Point[], closed: boolean) => {
    const all = closed ? [...points, ...points.slice(0, 3)] : points;
    const turn = ([ax, ay]: Point, [bx, by]: Point, [cx, cy]: Point) =>
      (bx - ax) * (cy - by) - (by - ay) * (cx - bx);
    return changesOf(all.slice(2).map((c, i) => Math.sign(turn(all[i], all[i + 1], c))));
  };

  it.each([0.1, 1, 5])('are never more than the data have, at a tolerance of %s', (tolerance) => {
    for (let seed = 0; seed < 12; seed++) {
      const closed = seed % 2 === 0;
      const points = closed ? blobPoints(seed, 400) : strokePoints(seed, 300, { step: 2, noise: 0 });
      const { cubics } = fitPolyline(shape, points, { closed, tolerance });
      expect(inflectionsOf(cubics, closed)).toBeLessThanOrEqual(inData(points, closed));
    }
  });

  it('are none on a convex loop with flat sides, where the baseline undulates', () => {
    const squircle = curvePoints(
      (t) => {
        const [c, s] = [Math.cos(2 * Math.PI * t), Math.sin(2 * Math.PI * t)];
        const radius = 100 / (c ** 12 + s ** 12) ** (1 / 12);
        return [radius * c, radius * s];
      },
      600,
      true,
    );
    const setting = { closed: true, tolerance: 0.25 };
    expect(inflectionsOf(fitPolyline(shape, squircle, setting).cubics, true)).toBe(0);
    expect(inflectionsOf(fitPolyline(leastSquares, squircle, setting).cubics, true)).toBeGreaterThan(0);
  });

  it('are those of the drawing, not of its jitter', () => {
    const wave = curvePoints((t) => [400 * t, 50 * Math.sin(1 + 10 * t)], 300);
    for (const seed of [1, 2, 3]) {
      const shaky = jitter(wave, 0.3, seed);
      expect(inData(shaky, false)).toBeGreaterThan(100);
      expect(inflectionsOf(fitPolyline(shape, shaky).cubics)).toBe(3);
    }
  });
});

it('takes far fewer segments when it stops at the G1 stage, and gives no B-spline', () => {
  const points = strokePoints(3, 400);
  const g1 = fitPolyline(shape, points, { options: { continuity: 'G1' } });
  expect(g1.spline).toBeUndefined();
  expect(g1.cubics.length).toBeLessThan(0.65 * fitPolyline(shape, points).cubics.length);
});

it('keeps the knots of a long spline apart, although each joint scales the next interval', () => {
  const breaks = fitPolyline(shape, strokePoints(6, 8000)).spline!.knots.slice(3, -3);
  expect(Math.min(...breaks.slice(1).map((knot, i) => knot - breaks[i]))).toBeGreaterThan(1e-10);
});

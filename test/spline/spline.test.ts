import { describe, expect, it } from 'vitest';
import { curvatureAt, pointAt } from '../../shared/geometry/cubic.js';
import { footParameter } from '../../shared/geometry/nearest.js';
import { Cursor, evaluate } from '../../shared/spline/basis.js';
import { toCubics } from '../../shared/spline/beziers.js';
import { insertKnots } from '../../shared/spline/knots.js';
import { controlCount, fromBSpline, setControl, splineOver, toBSpline } from '../../shared/spline/spline.js';
import { distance, unevenSpline } from './splines.js';

const kinds = [1, 2, 3, 5].flatMap((degree) => [false, true].map((closed) => ({ degree, closed })));

describe.each(kinds)('a spline of degree $degree, closed $closed', ({ degree, closed }) => {
  const { spline, breaks, parameters } = unevenSpline(degree, closed);

  it('has basis functions that sum to one', () => {
    for (const t of parameters(20)) {
      const basis = new Cursor(spline).moveTo(t).basis.slice(0, degree + 1);
      expect(basis.reduce((a, b) => a + b)).toBeCloseTo(1, 12);
      expect(Math.min(...basis)).toBeGreaterThanOrEqual(0);
    }
  });

  it('has derivatives that match finite differences', () => {
    const h = 1e-6;
    for (let order = 1; order <= degree; order++) {
      for (const t of parameters(9)) {
        const [before, after] = [evaluate(spline, t - h, order - 1), evaluate(spline, t + h, order - 1)];
        const slope = [(after[0] - before[0]) / (2 * h), (after[1] - before[1]) / (2 * h)];
        expect(distance(evaluate(spline, t, order), slope)).toBeLessThan(1e-4);
      }
    }
  });

  it('keeps its shape when knots go in, beside the ends and on a knot too', () => {
    const added = [breaks[0] + 0.01, breaks[2] + 0.1, breaks[2] + 0.2, breaks[7] - 0.01];
    if (degree > 1) added.push(breaks[4]);
    const refined = insertKnots(spline, added);
    expect(controlCount(refined)).toBe(controlCount(spline) + added.length);
    for (const t of parameters(200))
      expect(distance(evaluate(refined, t), evaluate(spline, t))).toBeLessThan(1e-9);
  });

  it('survives the trip through the public form', () => {
    expect(fromBSpline(toBSpline(spline))).toEqual(spline);
  });

  if (degree > 3) return;
  it('converts exactly to joined cubics', () => {
    const cubics = toCubics(spline);
    expect(cubics).toHaveLength(7);
    cubics.forEach((cubic, s) => {
      for (const u of [0, 0.3, 0.8, 1]) {
        const t = breaks[s] + u * (breaks[s + 1] - breaks[s]);
        expect(distance(pointAt(cubic, u), evaluate(spline, t))).toBeLessThan(1e-10);
      }
      if (s === 0 && !closed) return;
      const previous = cubics.at(s - 1)!;
      expect(cubic.slice(0, 2)).toEqual(previous.slice(6));
      if (degree === 3) expect(curvatureAt(cubic, 0)).toBeCloseTo(curvatureAt(previous, 1), 10);
    });
  });
});

describe('footParameter', () => {
  it.each([false, true])('finds the feet of offset points, closed %s', (closed) => {
    const { spline, parameters } = unevenSpline(3, closed);
    const cursor = new Cursor(spline);
    for (const t of parameters(60)) {
      const { x, y, dx, dy } = new Cursor(spline).moveTo(t, 1);
      const offset = [x - (0.5 * dy) / Math.hypot(dx, dy), y + (0.5 * dx) / Math.hypot(dx, dy)];
      expect(footParameter(cursor, offset[0], offset[1], t - 0.05, -Infinity, Infinity)).toBeCloseTo(t, 2);
      expect(distance([cursor.x, cursor.y], offset)).toBeCloseTo(0.5, 3);
    }
  });

  it('does not let a point that doubles back go back along the curve', () => {
    const spline = splineOver([0, 10], 1, false);
    setControl(spline, 1, 10, 0);
    expect(footParameter(new Cursor(spline), 2, 0, 7, 6, 10)).toBe(6);
  });
});

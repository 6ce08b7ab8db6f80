import { expect, test } from 'vitest';
import { rotate } from '../../shared/geometry/cubic.js';
import { fitEllipse } from '../../shared/geometry/ellipse-fit.js';
import { Moments } from '../../shared/geometry/moments.js';
import { centreOf, intersect, offsetFrom } from '../../shared/geometry/primitive.js';
import { curvePoints, jitter } from '../support/shapes.js';

function sumsOf(points) {
  const moments = new Moments(...points[0]);
  for (const [x, y] of points) moments.addPoint(x, y, 1);
  return moments;
}

test('sums added block by block give the circle and the error of all the points, far from the origin', () => {
  const points = jitter(
    curvePoints((t) => rotate([80, 0], 1.2 * t).map((v) => v + 1e6), 90),
    0.05,
  );
  const all = sumsOf(points.slice(0, 30));
  all.add(sumsOf(points.slice(30, 60)));
  all.add(sumsOf(points.slice(60)));
  const circle = all.fit(true, ...points[45]);
  expect(1 / circle.curvature).toBeCloseTo(80, 0);
  for (const value of centreOf(circle)) expect(value).toBeCloseTo(1e6, 0);
  expect(all.circleError).toBeCloseTo(
    points.reduce((sum, p) => sum + offsetFrom(circle, ...p) ** 2, 0),
    4,
  );
});

test('points in a row fit a line, even when a circle is asked for', () => {
  const moments = sumsOf(curvePoints((t) => [30 * t, 40 * t], 9));
  expect(moments.fit(true, 0, 0)).toMatchObject({
    curvature: 0,
    tx: expect.closeTo(0.6),
    ty: expect.closeTo(0.8),
  });
  expect(moments.lineError).toBeCloseTo(0, 9);
});

test('a line meets a circle at the crossing near by, or nowhere', () => {
  const circle = { x: 5, y: 0, tx: 0, ty: 1, curvature: 1 / 5 };
  const level = (y) => ({ x: 0, y, tx: 1, ty: 0, curvature: 0 });
  expect(intersect(circle, level(3), [-3, 2], 1e-9)).toEqual([expect.closeTo(-4), expect.closeTo(3)]);
  expect(intersect(circle, level(6), [1, 5], 1e-9)).toBeUndefined();
});

test('an ellipse is found with its axes, and a hyperbola is refused', () => {
  const path = (points) => ({
    x: Float64Array.from(points, (p) => p[0]),
    y: Float64Array.from(points, (p) => p[1]),
    count: points.length,
  });
  const { x, y, u, v } = fitEllipse(
    path(curvePoints((t) => rotate([50 * Math.cos(5 * t), 20 * Math.sin(5 * t)], 0.4).map((c) => c + 7), 40)),
  );
  expect([x, y, Math.hypot(...u), Math.hypot(...v), u[1] / u[0]]).toEqual(
    [7, 7, 50, 20, Math.tan(0.4)].map((value) => expect.closeTo(value, 5)),
  );
  expect(
    fitEllipse(path(curvePoints((t) => [Math.cosh(2 * t - 1), 2 * Math.sinh(2 * t - 1)], 20))),
  ).toBeUndefined();
});

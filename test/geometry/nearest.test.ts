import { expect, it } from 'vitest';
import { type Cubic, line, norm, pointAt } from '../../shared/geometry/cubic.js';
import { nearestOnCubic } from '../../shared/geometry/nearest.js';
import { nearestShare } from '../../shared/geometry/polyline.js';
import { principalAxes } from '../../shared/geometry/principal-axes.js';

it('projects a point onto a line segment, and stops at its ends', () => {
  expect([-3, 1, 9].map((x) => nearestShare(x, 5, 4, 0))).toEqual([0, 0.25, 1]);
  expect(nearestShare(1, 1, 0, 0)).toBe(0);
});

it.each<[string, Cubic]>([
  ['line', line(0, 0, 100, 40)],
  ['S', [0, 0, 90, 0, 10, 100, 100, 100]],
  ['loop', [0, 0, 150, 100, -50, 100, 100, 0]],
])('finds the nearest point of a %s', (_, c) => {
  const points = Array.from({ length: 4001 }, (_, i) => pointAt(c, i / 4000));
  for (let i = 0; i < 100; i++) {
    const [x, y] = [((i * 37) % 140) - 20, ((i * 53) % 130) - 15];
    const gap = ([px, py]: readonly number[]) => norm(px - x, py - y);
    expect(gap(pointAt(c, nearestOnCubic(c, x, y)))).toBeLessThan(
      1.001 * Math.min(...points.map(gap)) + 1e-6,
    );
  }
});

it('finds the axes of a covariance matrix', () => {
  // Deviations of 3 and 1, with the larger along (0.8, 0.6).
  const { direction, along, across } = principalAxes(6.12, 3.84, 3.88);
  expect([...direction, along, across]).toEqual([0.8, 0.6, 3, 1].map((value) => expect.closeTo(value, 9)));
});
